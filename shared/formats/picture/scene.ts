import { summarizeRegion } from '../../datasets/summary'
import { inkOf, type Ink, type LeafInk } from '../../drawing/blend'
import { LAYER_COLORS, levelRgb } from '../../drawing/palette'
import { regionInk } from '../../drawing/region-ink'
import type { LayerStyle } from '../../drawing/style'
import { cellSize } from '../../grid/grid'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import type { WriteOptions } from '../format'
import { DEFAULT_PICTURE_SIZE } from '../output-formats'

const DEFAULT_STYLE: LayerStyle = { colorBy: 'class', palette: 'categories', outlines: true, color: LAYER_COLORS[0] }
/** Pixels: a smaller block would be mostly outline. */
const OUTLINE_FROM = 6
/** Rows of pixels that are drawn between two checkpoints. */
export const BAND_HEIGHT = 64

/** In cells, from the picture's top left. */
export type BlockPainter = (x: number, y: number, side: number, ink: Ink, outlined: boolean) => void

export interface Legend {
  title: string
  entries: { label: string; ink: Ink }[]
}

/** A tree framed on its non-empty cells, north up. */
export class Scene {
  /** In pixels. */
  readonly width: number
  readonly height: number
  /** Pixels a cell. */
  readonly scale: number
  private readonly left: number
  private readonly top: number
  private readonly style: LayerStyle
  private readonly inkOf: LeafInk

  constructor(
    private readonly tree: RegionTree,
    { pictureSize = DEFAULT_PICTURE_SIZE, style = DEFAULT_STYLE }: WriteOptions,
  ) {
    const { extent } = tree.grid
    const [west, south, east, north] = summarizeRegion(tree).bounds ?? extent
    const cells = (length: number): number => Math.round(length / cellSize(tree.grid))
    const [cols, rows] = [cells(east - west), cells(north - south)]
    this.left = cells(west - extent[0])
    this.top = cells(extent[3] - north)
    this.scale = pictureSize / Math.max(cols, rows)
    this.width = Math.max(Math.round(cols * this.scale), 1)
    this.height = Math.max(Math.round(rows * this.scale), 1)
    this.style = style
    this.inkOf = regionInk(tree, style)
  }

  legend(): Legend {
    const { classes, blocksByLevel, field, grid } = summarizeRegion(this.tree)
    if (this.style.colorBy === 'level') {
      const levels = blocksByLevel.flatMap((blocks, level) => (blocks > 0 ? [level] : []))
      const entries = levels.map((level) => ({ label: String(level), ink: inkOf(levelRgb(level, grid.depth)) }))
      return { title: 'Level', entries }
    }
    const entries = classes.map(({ class: number, value }) => ({
      label: String(value ?? 'No value'),
      ink: this.inkOf(number, 0),
    }))
    return { title: field ?? this.tree.name, entries }
  }

  /**
   * Paints the non-empty blocks that reach into the band of pixel rows from `bandTop`. A subtree no larger than a pixel
   * is one block in the colour of one of its leaves, so the work follows the pixels and thin things do not vanish.
   */
  paintBand(bandTop: number, paint: BlockPainter): void {
    const { scale, style } = this
    const { root, children, grid } = this.tree
    const visit = (slot: Slot, x: number, y: number, level: number): void => {
      const side = 1 << level
      if (slot === EMPTY_LEAF || (y + side) * scale < bandTop || y * scale >= bandTop + BAND_HEIGHT) return
      if (slot >= 0 && side * scale > 1) {
        const half = side / 2
        for (let q = 0; q < 4; q++) visit(children[4 * slot + q], x + (q & 1) * half, y + (q >> 1) * half, level - 1)
        return
      }
      for (; slot >= 0; level--) {
        let child = 4 * slot
        while (children[child] === EMPTY_LEAF) child++
        slot = children[child]
      }
      paint(x, y, side, this.inkOf(~slot, level), style.outlines && side * scale >= OUTLINE_FROM)
    }
    visit(root, -this.left, -this.top, grid.depth)
  }
}
