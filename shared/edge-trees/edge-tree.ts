import type { Grid } from '../grid/grid'
import type { Slot } from '../region/tree'
import type { Value } from '../vector/attribute-table'
import type { EdgeGraph } from './edge-graph'

export const METHODS = ['binary', 'abjn', 'lee-woo'] as const

export type Method = (typeof METHODS)[number]

/**
 * The method of a PM quadtree, which has this layout but is built in lockstep and takes no part in comparisons. It is
 * typed as a `Method` so that it can pass through summaries and files; only `METHOD_NAMES` has an entry for it.
 */
export const PM = 'pm' as string as Method

export const METHOD_NAMES: Record<Method | 'pm', string> = {
  binary: 'Binary',
  abjn: 'ABJN',
  'lee-woo': 'Lee–Woo',
  pm: 'PM',
}

/** The leaves of Lee and Woo's Figure 4, and `overflow` for edges that no subdivision would part. */
export const LEAF_KINDS = [
  'homogeneous',
  'grey',
  'dont-care',
  'single-edge',
  'double-edge',
  'multi-edge',
  'overflow',
] as const

export type LeafKind = (typeof LEAF_KINDS)[number]

/**
 * A quadtree over a layer's edges. Slots are as in a region tree, but siblings never merge, and a leaf's number is an
 * index above a two-bit tag:
 *
 *     HOMOGENEOUS   no edge meets it; the index is its class
 *     UNDECIDED     a grey or don't-care leaf at the depth limit; the index is the class at its centre
 *     EDGES         one edge, two, or several that share a vertex; the index is into `covers` and `edgeStarts`
 *     OVERFLOW      any other edges; the same
 */
export interface EdgeTree {
  kind: 'edge-tree'
  name: string
  method: Method
  /** For Lee–Woo, which has no depth limit, the depth is the tree's height. */
  grid: Grid
  field: string | null
  legend: Value[]
  root: Slot
  children: Int32Array
  /** Has no vertices or edges for the Binary method, whose leaves hold none. */
  graph: EdgeGraph
  /** The set of features that cover each edge leaf's top-left corner. */
  covers: Int32Array
  /** Edge leaf i holds the edges `leafEdges[edgeStarts[i] .. edgeStarts[i + 1]]`. */
  edgeStarts: Int32Array
  leafEdges: Int32Array
  /** Lee and Woo's measure of work: the root examines every edge, and each other node those of its parent. */
  edgesExamined: number
}

export const HOMOGENEOUS = 0
export const UNDECIDED = 1
export const EDGES = 2
export const OVERFLOW = 3

export function leafSlot(tag: number, index: number): Slot {
  return ~((index << 2) | tag)
}

export function leafTag(leaf: Slot): number {
  return ~leaf & 3
}

export function leafIndex(leaf: Slot): number {
  return ~leaf >> 2
}

export function edgesOfLeaf({ edgeStarts, leafEdges }: EdgeTree, leaf: Slot): Int32Array {
  const index = leafIndex(leaf)
  return leafTag(leaf) < EDGES ? leafEdges.subarray(0, 0) : leafEdges.subarray(edgeStarts[index], edgeStarts[index + 1])
}

export function leafKind({ method, edgeStarts }: EdgeTree, leaf: Slot): LeafKind {
  const tag = leafTag(leaf)
  if (tag === HOMOGENEOUS) return 'homogeneous'
  if (tag === UNDECIDED) return method === 'binary' ? 'grey' : 'dont-care'
  if (tag === OVERFLOW) return 'overflow'
  const edges = edgeStarts[leafIndex(leaf) + 1] - edgeStarts[leafIndex(leaf)]
  return edges === 1 ? 'single-edge' : edges === 2 ? 'double-edge' : 'multi-edge'
}
