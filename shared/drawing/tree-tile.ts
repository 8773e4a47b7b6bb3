import type { Slot } from '../region/tree'
import type { TreeCell } from '../traversal/tree-cursor'
import { inkOf, type Ink, type LeafInk } from './blend'
import { BLOCK_WORDS, INK, LEVEL, MOST_SQUARES, OTHER_INK, SLOT, SPECK, VARIES } from './block-layout'
import { drawBorders, findClassBorders, looksAlike, NO_CLASS } from './class-borders'
import { TILE_POINTS, type Pixels, type StyledTile } from './frame'
import type { Overview } from './overview'
import { windowUnder, type PatchWindow } from './patch-window'
import type { Placement } from './placement'
import type { Theme } from './style'
import { TileKernel, type Subject } from './tile-kernel'
import { meshTile, termAt, valueAt, type Patch } from './tile-mesh'

/** CSS pixels. */
const OUTLINE_WIDTH = 0.8

const ON_LIGHT_BLOCK = inkOf([16, 22, 34], 0.4)
const ON_DARK_BLOCK = inkOf([255, 255, 255], 0.34)
const ON_CLEAR_BLOCK: Record<Theme, Ink> = { light: inkOf([60, 76, 100], 0.27), dark: inkOf([190, 204, 226], 0.22) }

/** What leaves hold besides one colour. Columns and rows are those of a pixel's centre, and so have fractions. */
export interface LeafContents {
  /** Takes the cells moved by a step of one pixel across and down. */
  setScale(colAcross: number, rowAcross: number, colDown: number, rowDown: number): void
  varies(leaf: Slot): boolean
  /** The colour at a place in a leaf that varies. */
  fillAt(leaf: Omit<TreeCell, 'z'>, col: number, row: number): Ink
  /** Draws over a pixel of a leaf that varies, or of an inner node that is smaller than the pixel. */
  overlay(slot: Slot, col: number, row: number, ink: Ink): Ink
}

/** Draws any quadtree. The work follows the number of pixels: below half a pixel, it follows one path down. */
export function drawTree(
  overview: Overview,
  leafInk: LeafInk,
  placement: Placement,
  tile: StyledTile,
  contents?: LeafContents,
): Pixels {
  const patches = meshTile(tile, placement, overview.grid)
  return patches.length === 0 ? null : new TreePainter(overview, leafInk, tile, contents).draw(patches)
}

/** Kept from patch to patch, since fresh memory is slow to write. */
const speckPlaces = new Int32Array(MOST_SQUARES)
const speckSlots = new Int32Array(MOST_SQUARES)
const speckLeaves = new Int32Array(3 * MOST_SQUARES)

class TreePainter implements Subject {
  private readonly kernel = TileKernel.get()
  /** The leaf numbers at the pixels just west and just north of the tile. */
  private readonly beyond: Int32Array
  private readonly density: number
  /** Of the patch being painted, in cells: the corner of its window and the side of a square. */
  private west = 0
  private north = 0
  private square = 1

  constructor(
    private readonly overview: Overview,
    private readonly leafInk: LeafInk,
    private readonly tile: StyledTile,
    private readonly contents: LeafContents | undefined,
  ) {
    this.beyond = new Int32Array(2 * tile.size)
    this.density = tile.size / TILE_POINTS
  }

  draw(patches: Patch[]): Pixels {
    const { kernel, leafInk, contents } = this
    const { size, style, theme } = this.tile
    const pixels = kernel.pixels.subarray(0, size * size).fill(0)
    const classes = kernel.classes.subarray(0, size * size).fill(NO_CLASS)
    const outlineReach = style.outlines ? (OUTLINE_WIDTH * this.density + 1) / 2 : 0
    kernel.wasm.setOutlines(outlineReach, ON_CLEAR_BLOCK[theme], ON_DARK_BLOCK, ON_LIGHT_BLOCK)
    kernel.drawing(this, () => {
      for (const patch of patches) if (this.layOut(windowUnder(patch))) this.paint(patch)
    })
    if (style.colorBy !== 'level' && !contents) {
      // Without outlines, only where the colours alone would hide the border.
      const wanted = (a: number, b: number): boolean => style.outlines || looksAlike(leafInk(a, 0), leafInk(b, 0))
      const changes = kernel.changes.subarray(0, kernel.wasm.listChanges(size))
      drawBorders(pixels, findClassBorders(classes, this.beyond, changes, wanted))
    }
    for (let i = 0; i < pixels.length; i++) if (pixels[i] !== 0) return new Uint8ClampedArray(pixels.slice().buffer)
    return null
  }

  childrenAt(level: number): Int32Array {
    return this.overview.childrenAt(level)
  }

  fillAt(slot: Slot, level: number, left: number, top: number, x: number, y: number): Ink {
    const { west, north, square } = this
    const corner = -1 << level
    const leaf = { slot, level, x: (west + left * square) & corner, y: (north + top * square) & corner }
    return this.contents!.fillAt(leaf, west + x * square, north + y * square)
  }

  overlay(slot: Slot, x: number, y: number, ink: Ink): Ink {
    return this.contents!.overlay(slot, this.west + x * this.square, this.north + y * this.square, ink)
  }

  /** False if the window misses the grid. */
  private layOut({ level, left, top, width, height, samplesAcross, samplesDown }: PatchWindow): boolean {
    const { wasm } = this.kernel
    const { root, grid } = this.overview
    this.square = 2 ** level
    this.west = left * this.square
    this.north = top * this.square
    const stopLevel = Math.min(level, grid.depth)
    wasm.openWindow(width, height, stopLevel)
    wasm.setSamples(samplesAcross, samplesDown)
    wasm.setScene(1 / (this.square * this.density), this.contents !== undefined)
    // A grid no larger than a square could slip between the samples, so it takes the four around its corner.
    const count =
      level < grid.depth || level <= 0
        ? wasm.layOut(root, grid.depth, -left, -top, 2 ** (grid.depth - level))
        : wasm.layOut(root, grid.depth, -left - 1, -top - 1, 2)
    this.inkBlocks(count, stopLevel)
    return count > 1
  }

  private inkBlocks(count: number, stopLevel: number): void {
    const { leafInk, contents } = this
    const { blocks } = this.kernel
    let speckCount = 0
    for (let at = BLOCK_WORDS; at < count * BLOCK_WORDS; at += BLOCK_WORDS) {
      const slot = blocks[at + SLOT]
      if (slot >= 0) {
        speckPlaces[speckCount] = at
        speckSlots[speckCount++] = slot
        continue
      }
      blocks[at + INK] = blocks[at + OTHER_INK] = leafInk(~slot, blocks[at + LEVEL])
      if (contents?.varies(slot)) blocks[at + LEVEL] |= VARIES
    }
    this.overview.findLeaves(speckSlots.subarray(0, speckCount), stopLevel, speckLeaves)
    for (let speck = 0; speck < speckCount; speck++) {
      const at = speckPlaces[speck]
      const level = speckLeaves[3 * speck + 2]
      blocks[at + INK] = leafInk(~speckLeaves[3 * speck], level)
      blocks[at + OTHER_INK] = leafInk(~speckLeaves[3 * speck + 1], level)
      blocks[at + LEVEL] = level | SPECK
    }
  }

  private paint({ left, top, side, cols, rows }: Patch): void {
    const { beyond, contents, square } = this
    const { wasm } = this.kernel
    const { size } = this.tile
    const inSquares = (terms: Float64Array, origin: number): Float64Array =>
      terms.map((term, power) => (power === 0 ? term - origin : term) / square)
    const xs = inSquares(cols, this.west)
    const ys = inSquares(rows, this.north)
    const classAt = (s: number, t: number): number => wasm.classAt(valueAt(xs, s, t), valueAt(ys, s, t))
    const half = (side - 1) / 2
    for (let line = 0; line < side; line++) {
      const t = line - half
      const xAcross = termAt(xs, 1, t)
      const yAcross = termAt(ys, 1, t)
      const xDown = xs[3] + 2 * t * xs[6]
      const yDown = ys[3] + 2 * t * ys[6]
      contents?.setScale(xAcross * square, yAcross * square, xDown * square, yDown * square)
      // prettier-ignore
      wasm.paintLine(
        (top + line) * size + left, side,
        termAt(xs, 0, t), xAcross, termAt(xs, 2, t),
        termAt(ys, 0, t), yAcross, termAt(ys, 2, t),
        xDown, yDown,
      )
      if (left === 0) beyond[top + line] = classAt(-half - 1, t)
      if (top === 0) beyond[size + left + line] = classAt(t, -half - 1)
    }
  }
}
