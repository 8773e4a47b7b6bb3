import type { Slot } from '../region/tree'

/** The shape of any quadtree that is stored as slots. What a leaf's number means is up to the kind of tree. */
export interface SlotTree {
  grid: { depth: number }
  root: Slot
  children: Int32Array
}

/**
 * Point location by locational codes (Frisken and Perry): bit k of a cell's column and row picks the child at level k.
 * Each search starts from the common ancestor with the last one, so a run of nearby cells costs a step or two each.
 */
export class LeafLocator {
  /** The level of the subtree that was found last. */
  level: number
  private col = 0
  private row = 0
  private readonly children: Int32Array
  /** The slot at each level from the root down to `level`. */
  private readonly path: Int32Array

  constructor({ grid, root, children }: SlotTree) {
    this.children = children
    this.level = grid.depth
    this.path = new Int32Array(grid.depth + 1)
    this.path[grid.depth] = root
  }

  /** The leaf that holds a cell of the grid, or the inner node at `stopLevel` if the leaf is smaller than that. */
  locate(col: number, row: number, stopLevel = 0): Slot {
    const { children, path } = this
    const commonLevel = 32 - Math.clz32((col ^ this.col) | (row ^ this.row))
    let level = commonLevel > stopLevel ? commonLevel : stopLevel
    if (level < this.level) level = this.level
    let slot = path[level]
    while (slot >= 0 && level > stopLevel) {
      level--
      slot = path[level] = children[4 * slot + (((col >> level) & 1) | (((row >> level) & 1) << 1))]
    }
    this.col = col
    this.row = row
    this.level = level
    return slot
  }
}
