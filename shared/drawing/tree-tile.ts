import type { Grid } from '../grid/grid'
import type { Slot } from '../region/tree'
import { TreeCursor, type SlotTree, type TreeCell } from '../traversal/tree-cursor'
import { inkOf, inkOver, type Ink } from './blend'
import { findClassBorders, looksAlike, NO_CLASS } from './class-borders'
import { TILE_POINTS, type Pixels, type StyledTile } from './frame'
import { NodeWindow } from './node-window'
import { PixelSampler, type LeafInk } from './pixel-sampler'
import type { Placement } from './placement'
import type { Theme } from './style'
import { meshTile, rangeOf, termAt, valueAt, type Patch } from './tile-mesh'

/** CSS pixels: outlines fade in while a block's side grows from the first to the second. */
const OUTLINE_FROM = 5
const OUTLINE_FULL = 20
const OUTLINE_WIDTH = 0.8

const ON_LIGHT_BLOCK = inkOf([16, 22, 34], 0.4)
const ON_DARK_BLOCK = inkOf([255, 255, 255], 0.34)
/** Class borders are stronger than the outlines of blocks, which they must stand out from. */
const LIGHT_BORDER = inkOf([255, 255, 255], 0.75)
const DARK_BORDER = inkOf([16, 22, 34], 0.62)
const ON_CLEAR_BLOCK: Record<Theme, Ink> = { light: inkOf([60, 76, 100], 0.27), dark: inkOf([190, 204, 226], 0.22) }

/** What leaves hold besides one colour. Columns and rows are those of a pixel's centre, and so have fractions. */
export interface LeafContents {
  /** Takes the cells moved by a step of one pixel across and down. */
  setScale(colAcross: number, rowAcross: number, colDown: number, rowDown: number): void
  varies(leaf: Slot): boolean
  /** The colour at a place in a leaf that varies. */
  fillAt(leaf: TreeCell, col: number, row: number): Ink
  /** Draws over a pixel of a leaf that varies, or of an inner node that is smaller than the pixel. */
  overlay(slot: Slot, col: number, row: number, ink: Ink): Ink
}

/** Draws any quadtree. The work follows the number of pixels: below half a pixel, it follows one path down. */
export function drawTree(
  tree: SlotTree & { grid: Grid },
  leafInk: LeafInk,
  placement: Placement,
  tile: StyledTile,
  contents?: LeafContents,
): Pixels {
  const patches = meshTile(tile, placement, tree.grid)
  if (patches.length === 0) return null
  const painter = new TreePainter(tree, leafInk, tile, contents)
  for (const patch of patches) painter.paint(patch)
  return painter.finish()
}

/** Kept from tile to tile, since fresh memory costs more than clearing it. */
let classesKept = new Int32Array()

class TreePainter {
  private readonly pixels: Int32Array
  /** The leaf number at each pixel's centre. */
  private readonly classes: Int32Array
  /** The same for the pixels just west and just north of the tile. */
  private readonly beyond: Int32Array
  private readonly cursor: TreeCursor
  private readonly nodes: NodeWindow
  private readonly sampler: PixelSampler
  private readonly gridSide: number

  constructor(
    tree: SlotTree,
    private readonly leafInk: LeafInk,
    private readonly tile: StyledTile,
    private readonly contents: LeafContents | undefined,
  ) {
    this.pixels = new Int32Array(tile.size * tile.size)
    if (classesKept.length !== this.pixels.length) classesKept = new Int32Array(this.pixels.length)
    this.classes = classesKept.fill(NO_CLASS)
    this.beyond = new Int32Array(2 * tile.size)
    this.cursor = new TreeCursor(tree)
    this.nodes = new NodeWindow(tree)
    this.sampler = new PixelSampler(tree, this.nodes, leafInk)
    this.gridSide = 1 << tree.grid.depth
  }

  finish(): Pixels {
    const { pixels } = this
    if (this.tile.style.colorBy !== 'level' && !this.contents) this.drawClassBorders()
    for (let i = 0; i < pixels.length; i++) if (pixels[i] !== 0) return new Uint8ClampedArray(pixels.buffer)
    return null
  }

  /** Without outlines, only where the colours alone would hide the border. */
  private drawClassBorders(): void {
    const { pixels, tile, leafInk } = this
    const wanted = (a: number, b: number): boolean => tile.style.outlines || looksAlike(leafInk(a, 0), leafInk(b, 0))
    for (const at of findClassBorders(this.classes, this.beyond, tile.size, wanted)) {
      pixels[at] = inkOver(brightnessOf(pixels[at]) < 50 ? LIGHT_BORDER : DARK_BORDER, 1, pixels[at])
    }
  }

  paint(patch: Patch): void {
    const { left, top, side } = patch
    const half = (side - 1) / 2
    for (let line = 0; line < side; line++) {
      this.paintLine(patch, line)
      if (left === 0) this.beyond[top + line] = this.classAt(patch, -half - 1, line - half)
      if (top + line > 0) continue
      for (let i = 0; i < side; i++) {
        this.beyond[this.tile.size + left + i] = this.classAt(patch, i - half, -half - 1)
      }
    }
  }

  private classAt({ cols, rows }: Patch, s: number, t: number): number {
    const col = valueAt(cols, s, t)
    const row = valueAt(rows, s, t)
    if (!(col >= 0 && row >= 0 && col < this.gridSide && row < this.gridSide)) return NO_CLASS
    const slot = this.nodes.locate(col | 0, row | 0)
    return slot < 0 ? ~slot : NO_CLASS
  }

  private paintLine({ left, top, side, cols, rows }: Patch, line: number): void {
    const { pixels, classes, nodes, sampler, gridSide, tile, contents } = this
    const half = (side - 1) / 2
    const t = line - half
    const col0 = termAt(cols, 0, t)
    const col1 = termAt(cols, 1, t)
    const col2 = termAt(cols, 2, t)
    const row0 = termAt(rows, 0, t)
    const row1 = termAt(rows, 1, t)
    const row2 = termAt(rows, 2, t)
    const colDown = cols[3] + 2 * t * cols[6]
    const rowDown = rows[3] + 2 * t * rows[6]
    const stopLevel = sampler.setScale(col1, row1, colDown, rowDown)
    if (line === 0 || stopLevel !== nodes.stopLevel) nodes.cover(rangeOf(cols, side), rangeOf(rows, side), stopLevel)
    contents?.setScale(col1, row1, colDown, rowDown)

    // A pixel's samples lie within `reach` cells of its centre, and an outline touches it from `margin` cells away.
    const colReach = 0.4999 * (Math.abs(col1) + Math.abs(colDown))
    const rowReach = 0.4999 * (Math.abs(row1) + Math.abs(rowDown))
    const colsPerPixel = Math.sqrt(col1 * col1 + colDown * colDown)
    const rowsPerPixel = Math.sqrt(row1 * row1 + rowDown * rowDown)
    const density = tile.size / TILE_POINTS
    const outlineReach = tile.style.outlines ? (OUTLINE_WIDTH * density + 1) / 2 : 0
    const colMargin = Math.max(colReach, outlineReach * colsPerPixel)
    const rowMargin = Math.max(rowReach, outlineReach * rowsPerPixel)
    const pointsPerCell = 1 / (density * Math.max(colsPerPixel, rowsPerPixel))

    // The fewest pixels in which the line can move a cell in each direction.
    const eastward = stepsPerCell(col1, col2, half)
    const westward = stepsPerCell(-col1, col2, half)
    const southward = stepsPerCell(row1, row2, half)
    const northward = stepsPerCell(-row1, row2, half)

    for (let i = 0, at = (top + line) * tile.size + left; i < side; i++, at++) {
      const s = i - half
      const col = col0 + s * (col1 + s * col2)
      const row = row0 + s * (row1 + s * row2)
      if (col < -colMargin || row < -rowMargin || col > gridSide + colMargin || row > gridSide + rowMargin) continue

      const cellCol = col < 0 ? 0 : col < gridSide ? col | 0 : gridSide - 1
      const cellRow = row < 0 ? 0 : row < gridSide ? row | 0 : gridSide - 1
      const slot = nodes.locate(cellCol, cellRow)
      if (slot >= 0) {
        const mixed = sampler.inkAt(col, row)
        pixels[at] = contents ? contents.overlay(slot, col, row, mixed) : mixed
        continue
      }
      const blockSide = 1 << nodes.level
      const blockCol = cellCol & -blockSide
      const blockRow = cellRow & -blockSide
      const varies = contents !== undefined && contents.varies(slot)
      if (varies) this.cursor.locate(cellCol, cellRow)
      const fill = varies ? contents.fillAt(this.cursor, col, row) : this.leafInk(~slot, nodes.level)
      const leaf = fill === 0 ? NO_CLASS : ~slot
      classes[at] = leaf

      const colInset = blockSide / 2 - Math.abs(col - blockCol - blockSide / 2)
      const rowInset = blockSide / 2 - Math.abs(row - blockRow - blockSide / 2)
      if (!varies && colInset > colMargin && rowInset > rowMargin) {
        // Most pixels lie inside a leaf and clear of its margin, and come in runs.
        const steps =
          Math.min(
            (blockCol + blockSide - colMargin - col) * eastward,
            (col - blockCol - colMargin) * westward,
            (blockRow + blockSide - rowMargin - row) * southward,
            (row - blockRow - rowMargin) * northward,
            side - 1 - i,
          ) | 0
        pixels[at] = fill
        i += steps
        for (const last = at + steps; at < last;) {
          pixels[++at] = fill
          classes[at] = leaf
        }
        continue
      }
      let ink = varies || (colInset >= colReach && rowInset >= rowReach) ? fill : sampler.inkAt(col, row)
      const fade = (blockSide * pointsPerCell - OUTLINE_FROM) / (OUTLINE_FULL - OUTLINE_FROM)
      if (fade > 0) {
        const coverage = outlineReach - Math.abs(Math.min(colInset / colsPerPixel, rowInset / rowsPerPixel))
        if (coverage > 0)
          ink = inkOver(this.outlineInk(fill), Math.min(coverage, 1) * Math.sqrt(Math.min(fade, 1)), ink)
      }
      pixels[at] = varies ? contents.overlay(slot, col, row, ink) : ink
    }
  }

  private outlineInk(fill: Ink): Ink {
    if (fill === 0) return ON_CLEAR_BLOCK[this.tile.theme]
    return brightnessOf(fill) < 90 ? ON_DARK_BLOCK : ON_LIGHT_BLOCK
  }
}

/** For a position of `slope * s + bend * s^2`, with s within `half` of 0. Finite, so that it can be multiplied by 0. */
function stepsPerCell(slope: number, bend: number, half: number): number {
  return 1 / Math.max(slope + 2 * half * Math.abs(bend), 1e-30)
}

function brightnessOf(ink: Ink): number {
  return 0.3 * (ink & 255) + 0.59 * ((ink >> 8) & 255) + 0.11 * ((ink >> 16) & 255)
}
