import type { Block } from '../grid/grid'
import { EMPTY, type RegionTree } from './tree'

/**
 * Walks a tree's leaves in Morton order, which makes it a linear quadtree. It allocates nothing as it goes and can be
 * left waiting between steps, so exports stream through it:
 *
 *     for (const leaf = new LeafCursor(tree); leaf.next(); ) write(leaf.col, leaf.row, leaf.level, leaf.class)
 */
export class LeafCursor implements Block {
  col = 0
  row = 0
  level: number
  class = EMPTY
  /** The inner node at each level above the current leaf. */
  private readonly ancestors: Int32Array
  private started = false

  constructor(private readonly tree: Pick<RegionTree, 'grid' | 'root' | 'children'>) {
    this.level = tree.grid.depth
    this.ancestors = new Int32Array(tree.grid.depth + 1)
  }

  /** Moves to the next leaf, empty or not. False once there is none. */
  next(): boolean {
    const { children, root, grid } = this.tree
    let { col, row, level } = this
    let slot = root
    if (this.started) {
      // Climb while this is an SE child, which is while both coordinates have this level's bit.
      while (((col & row) >> level) & 1) level++
      if (level === grid.depth) return false
      const quadrant = (((col >> level) & 1) | (((row >> level) & 1) << 1)) + 1
      const parentMask = -2 << level
      col = (col & parentMask) | ((quadrant & 1) << level)
      row = (row & parentMask) | ((quadrant >> 1) << level)
      slot = children[4 * this.ancestors[level + 1] + quadrant]
    }
    for (; slot >= 0; slot = children[4 * slot]) this.ancestors[level--] = slot
    this.started = true
    this.col = col
    this.row = row
    this.level = level
    this.class = ~slot
    return true
  }
}
