import type { Grid } from '../grid/grid'
import type { Value } from '../vector/attribute-table'

/** The class of cells that hold nothing. Class c above it has the value `legend[c - 1]`. */
export const EMPTY = 0

/**
 * A slot is one 32-bit integer that stands for a subtree:
 *
 *     slot >= 0   an inner node, whose children NW, NE, SW, SE are the slots `children[4 * slot + 0..3]`
 *     slot <  0   a leaf of class `~slot`
 */
export type Slot = number

export const EMPTY_LEAF: Slot = ~EMPTY

/**
 * A raster of classes as maximal blocks: no inner node has four leaves of one class. Every node in `children` is
 * reachable from the root, once, and comes after its own children.
 */
export interface RegionTree {
  kind: 'region'
  name: string
  grid: Grid
  /** The attribute that the values came from, if any. */
  field: string | null
  /** Distinct values. A class may be listed yet cover no cell. */
  legend: Value[]
  root: Slot
  children: Int32Array
}

/** Leaves of every class, the empty one included. Each inner node turns one leaf into four. */
export function leafCount(tree: RegionTree): number {
  return 3 * (tree.children.length / 4) + 1
}
