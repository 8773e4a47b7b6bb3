import type { Grid } from '../grid/grid'
import { inkOf, inkOver, type Ink } from './blend'
import { findClassBorders, looksAlike, NO_CLASS } from './class-borders'
import { TILE_POINTS, type Pixels, type StyledTile } from './frame'
import { LeafLocator, type SlotTree } from './leaf-locator'
import { PixelSampler, type LeafInk } from './pixel-sampler'
import type { Placement } from './placement'
import type { Theme } from './style'
import { meshTile, termAt, type Patch } from './tile-mesh'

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

/** Draws any quadtree. The work follows the number of pixels: below half a pixel, it follows one path down. */
export function drawTree(
  tree: SlotTree & { grid: Grid },
  leafInk: LeafInk,
  placement: Placement,
  tile: StyledTile,
): Pixels {
  const patches = meshTile(tile, placement, tree.grid)
  if (patches.length === 0) return null
  const painter = new TreePainter(tree, leafInk, tile)
  for (const patch of patches) painter.paint(patch)
  return painter.finish()
}

class TreePainter {
  private readonly pixels: Int32Array
  /** The leaf number at each pixel's centre. */
  private readonly classes: Int32Array
  private readonly locator: LeafLocator
  private readonly sampler: PixelSampler
  private readonly gridSide: number

  constructor(
    tree: SlotTree,
    private readonly leafInk: LeafInk,
    private readonly tile: StyledTile,
  ) {
    this.pixels = new Int32Array(tile.size * tile.size)
    this.classes = new Int32Array(tile.size * tile.size)
    this.locator = new LeafLocator(tree)
    this.sampler = new PixelSampler(tree, this.locator, leafInk)
    this.gridSide = 1 << tree.grid.depth
  }

  finish(): Pixels {
    const { pixels } = this
    if (this.tile.style.colorBy === 'class') this.drawClassBorders()
    for (let i = 0; i < pixels.length; i++) if (pixels[i] !== 0) return new Uint8ClampedArray(pixels.buffer)
    return null
  }

  /** Without outlines, only where the colours alone would hide the border. */
  private drawClassBorders(): void {
    const { pixels, tile, leafInk } = this
    const wanted = (a: number, b: number): boolean => tile.style.outlines || looksAlike(leafInk(a, 0), leafInk(b, 0))
    const borders = findClassBorders(this.classes, tile.size, wanted)
    for (let at = borders.indexOf(1); at >= 0; at = borders.indexOf(1, at + 1)) {
      pixels[at] = inkOver(brightnessOf(pixels[at]) < 50 ? LIGHT_BORDER : DARK_BORDER, 1, pixels[at])
    }
  }

  paint(patch: Patch): void {
    for (let line = 0; line < patch.side; line++) this.paintLine(patch, line)
  }

  private paintLine({ left, top, side, cols, rows }: Patch, line: number): void {
    const { pixels, classes, locator, sampler, gridSide, tile } = this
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

    // The inside of the last leaf, less the margin. Most pixels fall in it, and need no search.
    let minCol = Infinity
    let maxCol = 0
    let minRow = 0
    let maxRow = 0
    let fill = 0
    let leaf = NO_CLASS
    for (let i = 0, at = (top + line) * tile.size + left; i < side; i++, at++) {
      const s = i - half
      const col = col0 + s * (col1 + s * col2)
      const row = row0 + s * (row1 + s * row2)
      if (col > minCol && col < maxCol && row > minRow && row < maxRow) {
        pixels[at] = fill
        classes[at] = leaf
        continue
      }
      if (col < -colMargin || row < -rowMargin || col > gridSide + colMargin || row > gridSide + rowMargin) continue

      const cellCol = col < 0 ? 0 : col < gridSide ? col | 0 : gridSide - 1
      const cellRow = row < 0 ? 0 : row < gridSide ? row | 0 : gridSide - 1
      const slot = locator.locate(cellCol, cellRow, stopLevel)
      if (slot >= 0) {
        pixels[at] = sampler.inkAt(col, row)
        continue
      }
      const blockSide = 1 << locator.level
      const blockCol = cellCol & -blockSide
      const blockRow = cellRow & -blockSide
      fill = this.leafInk(~slot, locator.level)
      classes[at] = leaf = fill === 0 ? NO_CLASS : ~slot
      minCol = blockCol + colMargin
      maxCol = blockCol + blockSide - colMargin
      minRow = blockRow + rowMargin
      maxRow = blockRow + blockSide - rowMargin

      const colInset = blockSide / 2 - Math.abs(col - blockCol - blockSide / 2)
      const rowInset = blockSide / 2 - Math.abs(row - blockRow - blockSide / 2)
      let ink = colInset >= colReach && rowInset >= rowReach ? fill : sampler.inkAt(col, row)
      const fade = (blockSide * pointsPerCell - OUTLINE_FROM) / (OUTLINE_FULL - OUTLINE_FROM)
      if (fade > 0) {
        const coverage = outlineReach - Math.abs(Math.min(colInset / colsPerPixel, rowInset / rowsPerPixel))
        if (coverage > 0)
          ink = inkOver(this.outlineInk(fill), Math.min(coverage, 1) * Math.sqrt(Math.min(fade, 1)), ink)
      }
      pixels[at] = ink
    }
  }

  private outlineInk(fill: Ink): Ink {
    if (fill === 0) return ON_CLEAR_BLOCK[this.tile.theme]
    return brightnessOf(fill) < 90 ? ON_DARK_BLOCK : ON_LIGHT_BLOCK
  }
}

function brightnessOf(ink: Ink): number {
  return 0.3 * (ink & 255) + 0.59 * ((ink >> 8) & 255) + 0.11 * ((ink >> 16) & 255)
}
