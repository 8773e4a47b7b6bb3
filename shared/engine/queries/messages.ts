import type { LeafKind } from '../../edge-trees/edge-tree'
import type { Block } from '../../grid/grid'
import type { Position, Transect } from '../../operations/queries/trace-transect'
import type { Value } from '../../vector/attribute-table'
import type { DatasetId, Frame, WorldPoint } from '../protocol'

/** A leaf or an inner node of a quadtree of any kind. */
export interface TreeNode extends Block {
  quadkey: string
  /** `leaf` is the one kind of leaf that a region tree has. */
  kind: 'inner' | 'leaf' | LeafKind
  /** Null for an inner node, and for a leaf that edges divide. */
  class: number | null
  value: Value
  outline: WorldPoint[]
}

export interface Neighbours {
  /** N, NE, E and so on. Two letters name a vertex, and one an edge. */
  direction: string
  /** Null at the boundary of the grid. */
  sameOrLarger: TreeNode | null
  leafCount: number
  /** The first of them, where there are too many to show. */
  leaves: TreeNode[]
}

export interface Surroundings {
  /** From the root down to the leaf. */
  path: TreeNode[]
  neighbours: Neighbours[]
}

export interface BoxContents {
  /** The part of the box that is on the grid. Its sides follow the grid's axes. */
  outline: WorldPoint[]
  /** From the root down to the smallest node that holds the box. */
  path: TreeNode[]
  leaves: number
  /** The largest first, the empty class included. Areas are in square units of the CRS. */
  classes: { class: number; value: Value; area: number }[]
}

export interface DrawnTransect extends Transect {
  /** In the tree's CRS, as the `transect` operation takes it. */
  line: Position[]
  /** The line on the map, where the projection may bend it. */
  course: WorldPoint[]
}

interface OnMap {
  id: DatasetId
  frame: Frame
}

/** The replies that may be null are so where the question misses the grid. */
export interface QueryMessages {
  surroundings: { request: OnMap & { point: WorldPoint }; reply: Surroundings | null }
  boxContents: { request: OnMap & { corners: WorldPoint[] }; reply: BoxContents | null }
  transect: { request: OnMap & { points: WorldPoint[] }; reply: DrawnTransect }
}
