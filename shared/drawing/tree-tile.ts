import type { Grid } from '../grid/grid'
import type { Slot } from '../region/tree'
import { inkOf, InkMixer, inkOver, type Ink } from './blend'
import { TILE_POINTS, type Pixels, type StyledTile } from './frame'
import { LeafLocator, type SlotTree } from './leaf-locator'
import type { Placement } from './placement'
import type { Theme } from './style'
import { meshTile, termAt, type Patch } from './tile-mesh'

/** The opaque ink of the leaves with a number and a level, or 0 to leave them clear. Each kind of tree has its own. */
export type LeafInk = (leaf: number, level: number) => Ink

/** CSS pixels: outlines fade in while a block's side grows from the first to the second. */
const OUTLINE_FROM = 5
const OUTLINE_FULL = 20
const OUTLINE_WIDTH = 0.8

const ON_LIGHT_BLOCK = inkOf([16, 22, 34], 0.4)
const ON_DARK_BLOCK = inkOf([255, 255, 255], 0.34)
const ON_CLEAR_BLOCK: Record<Theme, Ink> = { light: inkOf([60, 76, 100], 0.27), dark: inkOf([190, 204, 226], 0.22) }

/** Along one axis of a pixel. More than two are taken only where the projection squeezes blocks thin. */
const MAX_SAMPLES = 8

/** The least opacity of a pixel that holds something too small to draw. */
const FAINTEST_DETAIL = 0.3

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
  private readonly locator: LeafLocator
  private readonly mixer = new InkMixer()
  private readonly gridSide: number
  /** Cells moved by a step of one pixel across or down the tile, at the pixels being painted. */
  private colAcross = 0.5
  private rowAcross = 0.5
  private colDown = 0.5
  private rowDown = 0.5
  private stopLevel = 0
  private samplesAcross = 2
  private samplesDown = 2

  constructor(
    private readonly tree: SlotTree,
    private readonly leafInk: LeafInk,
    private readonly tile: StyledTile,
  ) {
    this.pixels = new Int32Array(tile.size * tile.size)
    this.locator = new LeafLocator(tree)
    this.gridSide = 1 << tree.grid.depth
  }

  finish(): Pixels {
    const { pixels } = this
    for (let i = 0; i < pixels.length; i++) if (pixels[i] !== 0) return new Uint8ClampedArray(pixels.buffer)
    return null
  }

  paint(patch: Patch): void {
    for (let line = 0; line < patch.side; line++) this.paintLine(patch, line)
  }

  private paintLine({ left, top, side, cols, rows }: Patch, line: number): void {
    const { pixels, locator, gridSide, tile } = this
    const half = (side - 1) / 2
    const t = line - half
    const col0 = termAt(cols, 0, t)
    const col1 = termAt(cols, 1, t)
    const col2 = termAt(cols, 2, t)
    const row0 = termAt(rows, 0, t)
    const row1 = termAt(rows, 1, t)
    const row2 = termAt(rows, 2, t)
    this.setScale(col1, row1, cols[3] + 2 * t * cols[6], rows[3] + 2 * t * rows[6])
    const { colDown, rowDown, stopLevel } = this

    // A pixel's samples lie within `reach` cells of its centre, and an outline touches it from `margin` cells away.
    const colReach = 0.45 * (Math.abs(col1) + Math.abs(colDown))
    const rowReach = 0.45 * (Math.abs(row1) + Math.abs(rowDown))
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
    for (let i = 0, at = (top + line) * tile.size + left; i < side; i++, at++) {
      const s = i - half
      const col = col0 + s * (col1 + s * col2)
      const row = row0 + s * (row1 + s * row2)
      if (col > minCol && col < maxCol && row > minRow && row < maxRow) {
        pixels[at] = fill
        continue
      }
      if (col < -colMargin || row < -rowMargin || col > gridSide + colMargin || row > gridSide + rowMargin) continue

      const cellCol = Math.min(Math.max(col, 0), gridSide - 1) | 0
      const cellRow = Math.min(Math.max(row, 0), gridSide - 1) | 0
      const slot = locator.locate(cellCol, cellRow, stopLevel)
      if (slot >= 0) {
        pixels[at] = this.mixPixel(col, row)
        continue
      }
      const blockSide = 1 << locator.level
      const blockCol = cellCol & -blockSide
      const blockRow = cellRow & -blockSide
      fill = this.leafInk(~slot, locator.level)
      minCol = blockCol + colMargin
      maxCol = blockCol + blockSide - colMargin
      minRow = blockRow + rowMargin
      maxRow = blockRow + blockSide - rowMargin

      const colInset = Math.min(col - blockCol, blockCol + blockSide - col)
      const rowInset = Math.min(row - blockRow, blockRow + blockSide - row)
      let ink = colInset >= colReach && rowInset >= rowReach ? fill : this.mixPixel(col, row)
      const fade = (blockSide * pointsPerCell - OUTLINE_FROM) / (OUTLINE_FULL - OUTLINE_FROM)
      if (fade > 0) {
        const coverage = outlineReach - Math.abs(Math.min(colInset / colsPerPixel, rowInset / rowsPerPixel))
        if (coverage > 0)
          ink = inkOver(this.outlineInk(fill), Math.min(coverage, 1) * Math.sqrt(Math.min(fade, 1)), ink)
      }
      pixels[at] = ink
    }
  }

  /** Picks the level whose nodes are from a half to one pixel wide, and enough samples to meet each such node. */
  private setScale(colAcross: number, rowAcross: number, colDown: number, rowDown: number): void {
    this.colAcross = colAcross
    this.rowAcross = rowAcross
    this.colDown = colDown
    this.rowDown = rowDown
    // Shrunk by a hair, so that rounding cannot tip a grid that is aligned with the pixels to the next level.
    const across = 0.999 * Math.sqrt(colAcross * colAcross + rowAcross * rowAcross)
    const down = 0.999 * Math.sqrt(colDown * colDown + rowDown * rowDown)
    const spacing = Math.max(Math.min(across, down) / 2, Math.max(across, down) / MAX_SAMPLES, 1)
    this.stopLevel = Math.min(Math.ceil(Math.log2(spacing)), this.tree.grid.depth)
    const nodeSide = 1 << this.stopLevel
    this.samplesAcross = Math.min(Math.max(Math.ceil(across / nodeSide), 2), MAX_SAMPLES)
    this.samplesDown = Math.min(Math.max(Math.ceil(down / nodeSide), 2), MAX_SAMPLES)
  }

  /** The ink of a pixel that more than one leaf may share. */
  private mixPixel(col: number, row: number): Ink {
    const { locator, mixer, gridSide, samplesAcross, samplesDown, stopLevel } = this
    let node = 0
    let nodeSamples = 0
    for (let j = 0; j < samplesDown; j++) {
      const t = (j + 0.5) / samplesDown - 0.5
      for (let i = 0; i < samplesAcross; i++) {
        const s = (i + 0.5) / samplesAcross - 0.5
        const sampleCol = col + s * this.colAcross + t * this.colDown
        const sampleRow = row + s * this.rowAcross + t * this.rowDown
        if (sampleCol < 0 || sampleRow < 0 || sampleCol >= gridSide || sampleRow >= gridSide) continue
        const slot = locator.locate(sampleCol | 0, sampleRow | 0, stopLevel)
        if (slot < 0) mixer.add(this.leafInk(~slot, locator.level), 2)
        else if (nodeSamples++ === 0) node = slot
      }
    }
    if (nodeSamples === 0) return mixer.take(2 * samplesAcross * samplesDown, 0)
    // One node speaks for all in the pixel, since each look into the depths of a large tree misses the cache.
    this.mixNode(node, stopLevel, nodeSamples)
    return mixer.take(2 * samplesAcross * samplesDown, FAINTEST_DETAIL)
  }

  /**
   * A node smaller than a pixel shows two unlike leaves from its depths in equal parts. That is right on average along
   * the border of an area, so areas keep their size, and it keeps a feature in sight however thin it is.
   */
  private mixNode(node: Slot, level: number, weight: number): void {
    const { children } = this.tree
    for (;;) {
      level--
      const nw = children[4 * node]
      const ne = children[4 * node + 1]
      const sw = children[4 * node + 2]
      const se = children[4 * node + 3]
      // The highest slot is an inner node if any is, and the one stored nearest to its parent.
      node = Math.max(nw, ne, sw, se)
      if (node >= 0) continue
      this.mixer.add(this.leafInk(~node, level), weight)
      this.mixer.add(this.leafInk(~Math.min(nw, ne, sw, se), level), weight)
      return
    }
  }

  private outlineInk(fill: Ink): Ink {
    if (fill === 0) return ON_CLEAR_BLOCK[this.tile.theme]
    const brightness = 0.3 * (fill & 255) + 0.59 * ((fill >> 8) & 255) + 0.11 * ((fill >> 16) & 255)
    return brightness < 90 ? ON_DARK_BLOCK : ON_LIGHT_BLOCK
  }
}
