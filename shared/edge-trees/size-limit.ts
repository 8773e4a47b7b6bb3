import { cellSize, type Grid } from '../grid/grid'
import { DataError } from '../jobs/errors'
import { LIMITS, roughly } from '../jobs/limits'
import { seededRandom } from '../jobs/random'
import { grouped } from '../jobs/wording'
import { edgeCount, type EdgeGraph } from './edge-graph'
import type { Method } from './edge-tree'

/** Binary keeps nothing for a leaf, and the others keep its edges. */
export function mostLeaves(method: Method): number {
  return method === 'binary' ? LIMITS.blocks : LIMITS.listedBlocks
}

/** No tree on this grid has more leaves: in each level, an edge meets at most two nodes and one more for each side crossed. */
export function leavesAtMost(graph: EdgeGraph, grid: Grid): number {
  const { vertices, ends } = graph
  let length = 0
  for (let i = 0; i < ends.length; i += 2) {
    const [a, b] = [2 * ends[i], 2 * ends[i + 1]]
    length += Math.abs(vertices[a] - vertices[b]) + Math.abs(vertices[a + 1] - vertices[b + 1])
  }
  return Math.min(3 * (length / cellSize(grid) + 2 * grid.depth * edgeCount(graph)) + 1, 4 ** grid.depth)
}

/** Levels that a sample builds whole. */
const WHOLE_LEVELS = 9

/** Follows half the nodes of each level. Borders double with each, so the work stays level while the count is unbiased. */
export class Sample {
  readonly nodesByLevel: Float64Array
  private readonly random = seededRandom(1)

  constructor(private readonly depth: number) {
    this.nodesByLevel = new Float64Array(depth + 1)
  }

  /** Counts a quadrant that would split, and says whether to go into it. */
  follows(level: number): boolean {
    const halvings = this.depth - level - WHOLE_LEVELS
    this.nodesByLevel[level] += 2 ** Math.max(halvings, 0)
    return halvings < 0 || this.random.next() < 0.5
  }
}

/** `nodesByLevel` has the inner nodes that are expected, from level 0 up to the root's. */
export function checkLeaves(nodesByLevel: Float64Array, method: Method): void {
  const depth = nodesByLevel.length - 1
  const leavesAt = (own: number): number => 3 * nodesByLevel.subarray(depth - own + 1).reduce((sum, n) => sum + n, 0)
  const limit = mostLeaves(method)
  if (leavesAt(depth) <= limit) return
  let deepest = depth
  // The margin is for the error of the sample.
  while (leavesAt(deepest) > 0.9 * limit) deepest--
  throw tooManyLeaves(method, leavesAt(depth), depth, deepest)
}

export function tooManyLeaves(method: Method, leaves: number, depth: number, deepest: number): DataError {
  const size = `would have ${roughly(leaves)} leaves, and the limit is ${grouped(mostLeaves(method))}.`
  return new DataError(
    method === 'lee-woo'
      ? `The Lee–Woo tree ${size} Take a smaller extent or fewer features, or use a region quadtree.`
      : `At depth ${depth}, the ${method === 'abjn' ? 'ABJN' : 'Binary'} tree ${size} Depth ${deepest} would fit, and so would a smaller extent.`,
  )
}
