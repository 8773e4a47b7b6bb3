import type { Slot } from '../region/tree'
import { TreeCursor, type SlotTree } from '../traversal/tree-cursor'

/** A larger window is left empty. Only the squeezed rim of a projection asks for one. */
const MOST_ENTRIES = 1 << 18

/** Shared by all windows, since a tile is drawn from start to end with one. */
const slots = new Int32Array(MOST_ENTRIES)
const levels = new Uint8Array(MOST_ENTRIES)

/**
 * Point location down to one level, with the part of the tree that is about to be drawn laid out as a raster of that
 * level's nodes. One walk of the tree then serves all the pixels, where each would otherwise climb and descend it.
 */
export class NodeWindow {
  /** Of the node that `locate` last found. */
  level = 0
  stopLevel = -1
  private readonly cursor: TreeCursor
  /** In nodes of the stop level. */
  private left = 0
  private top = 0
  private width = 0
  private height = 0

  constructor(private readonly tree: SlotTree) {
    this.cursor = new TreeCursor(tree)
  }

  /** Lays out a range of columns and rows, which may reach off the grid. */
  cover([minCol, maxCol]: readonly number[], [minRow, maxRow]: readonly number[], stopLevel: number): void {
    const { depth } = this.tree.grid
    const nodeAt = (cell: number): number => Math.min(Math.max(cell, 0), (1 << depth) - 1) >> stopLevel
    this.stopLevel = stopLevel
    this.left = nodeAt(minCol)
    this.top = nodeAt(minRow)
    this.width = nodeAt(maxCol) + 1 - this.left
    this.height = nodeAt(maxRow) + 1 - this.top
    if (this.width * this.height > MOST_ENTRIES) this.width = 0
    else this.lay(this.tree.root, -this.left | 0, -this.top | 0, depth)
  }

  /** The leaf that holds a cell of the grid, or the node at the stop level if that leaf is smaller. */
  locate(col: number, row: number): Slot {
    const x = (col >> this.stopLevel) - this.left
    const y = (row >> this.stopLevel) - this.top
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return this.search(col, row)
    const at = y * this.width + x
    this.level = levels[at]
    return slots[at]
  }

  private search(col: number, row: number): Slot {
    const slot = this.cursor.locate(col, row, 0, this.stopLevel)
    this.level = this.cursor.level
    return slot
  }

  /** `x` and `y` place the node's corner in the window. */
  private lay(slot: Slot, x: number, y: number, level: number): void {
    const { width, height } = this
    const side = 1 << (level - this.stopLevel)
    if (x >= width || y >= height || x + side <= 0 || y + side <= 0) return
    if (slot >= 0 && side > 1) {
      const { children } = this.tree
      const half = side >> 1
      for (let q = 0; q < 4; q++) this.lay(children[4 * slot + q], x + (q & 1) * half, y + (q >> 1) * half, level - 1)
      return
    }
    const first = Math.max(x, 0)
    const length = Math.min(x + side, width) - first
    for (let line = Math.max(y, 0), end = Math.min(y + side, height); line < end; line++) {
      const start = line * width + first
      if (length > 24) {
        slots.fill(slot, start, start + length)
        levels.fill(level, start, start + length)
        continue
      }
      for (let at = start; at < start + length; at++) {
        slots[at] = slot
        levels[at] = level
      }
    }
  }
}
