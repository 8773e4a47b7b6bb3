import { cellSize } from '../grid/grid'
import { ITEMS_AT_ONCE } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import type { Slot } from '../region/tree'
import {
  EDGES,
  HOMOGENEOUS,
  LEAF_KINDS,
  leafIndex,
  leafKind,
  leafTag,
  UNDECIDED,
  type EdgeTree,
  type LeafKind,
} from './edge-tree'

/** How large a tree is, or would be with a lower depth limit. */
export interface Size {
  depth: number
  /** Leaves and inner nodes. */
  nodes: number
  /** In memory: the nodes, the leaves' lists of edges, and the vertices and edges that those refer to. */
  bytes: number
  /** The area of grey and don't-care leaves, in square units of the CRS. */
  undecidedArea: number
}

export interface Measures extends Omit<Size, 'depth'> {
  leaves: number
  /** Steps from the root to the deepest leaf. */
  height: number
  leavesByKind: Record<LeafKind, number>
  edgesExaminedPerNode: number
  /** For each depth limit from 0 to the grid's. Cutting Lee–Woo short would turn it into another method, so it has none. */
  byDepth: Size[]
}

const WORD = Int32Array.BYTES_PER_ELEMENT

export function measure(tree: EdgeTree): Measures {
  const steps = measuring(tree)
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
  }
}

/** The same, with checkpoints. */
export async function measureInJob(tree: EdgeTree, job: Job): Promise<Measures> {
  const steps = measuring(tree)
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
    await job.checkpoint('Counting leaves', step.value)
  }
}

/** Yields the share that is done. */
function* measuring(tree: EdgeTree): Generator<number, Measures> {
  const { grid, children, graph, edgeStarts } = tree
  // By distance from the root.
  const innerNodes = new Float64Array(grid.depth + 1)
  const leafWords = new Float64Array(grid.depth + 1)
  const leavesByKind = Object.fromEntries(LEAF_KINDS.map((kind) => [kind, 0])) as Record<LeafKind, number>
  const leavesByTag = [0, 0]
  const depths = new Uint8Array(children.length / 4)
  let height = 0
  const count = (slot: Slot, depth: number): void => {
    if (depth > height) height = depth
    if (slot >= 0) {
      depths[slot] = depth
      innerNodes[depth]++
    } else if (leafTag(slot) < EDGES) leavesByTag[leafTag(slot)]++
    else {
      leavesByKind[leafKind(tree, slot)]++
      leafWords[depth] += 2 + edgeStarts[leafIndex(slot) + 1] - edgeStarts[leafIndex(slot)]
    }
  }
  // Parents come after their children, so a backward pass meets each node with its depth already known.
  count(tree.root, 0)
  const countDown = (end: number): void => {
    for (let i = end - 1; i >= Math.max(end - ITEMS_AT_ONCE, 0); i--) count(children[i], depths[i >> 2] + 1)
  }
  for (let end = children.length; end > 0; end -= ITEMS_AT_ONCE) {
    countDown(end)
    yield 1 - end / children.length
  }
  leavesByKind.homogeneous = leavesByTag[HOMOGENEOUS]
  leavesByKind[tree.method === 'binary' ? 'grey' : 'dont-care'] = leavesByTag[UNDECIDED]

  const graphBytes = [
    graph.vertices,
    graph.ends,
    graph.bounded,
    graph.classes,
    graph.sets.starts,
    graph.sets.members,
  ].reduce((sum, array) => sum + array.byteLength, 0)
  let nodes = 1
  let words = 0
  const byDepth = Array.from(innerNodes, (inner, depth): Size => {
    words += leafWords[depth]
    const undecided = depth === grid.depth ? leavesByTag[UNDECIDED] : inner
    const bytes = graphBytes + WORD * (nodes + words)
    const size = { depth, nodes, bytes, undecidedArea: undecided * cellSize({ ...grid, depth }) ** 2 }
    nodes += 4 * inner
    return size
  })
  const { bytes, undecidedArea } = byDepth[grid.depth]
  return {
    nodes,
    leaves: nodes - children.length / 4,
    height,
    bytes,
    undecidedArea,
    leavesByKind,
    edgesExaminedPerNode: tree.edgesExamined / nodes,
    byDepth: tree.method === 'lee-woo' ? [] : byDepth,
  }
}
