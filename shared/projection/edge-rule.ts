import type { Rule } from '../lockstep/build'
import { SPLIT, type Lanes } from '../lockstep/lanes'
import { EMPTY_LEAF } from '../region/tree'
import { EDGE_SIZE, FEW_PAIRS, NEAREST, PIECE_SIZE, SLACK, SLOPE_X, SLOPE_Y } from './layout'
import { depthAt, ENCLOSES, OUTSIDE, relationTo } from './piece-tests'
import type { Projected } from './project'
import { Records } from './records'
import type { SpanSolver } from './solve-spans'

export const EDGE_LEAF = ~1

/**
 * Warnock's subdivision. The objects are the pieces, then the edges, then spans as they are found. A lane is reclaimed
 * once it is behind a piece that encloses its node. When a node has few lanes left it is solved exactly, and its visible
 * spans take the lanes' place and go on down to `cellLevel`. assembly/index.ts does the same arithmetic in the same order.
 */
export function edgeRule({ pieces, edges }: Projected, solver: SpanSolver, cellLevel: number): Rule {
  const firstEdge = pieces.length / PIECE_SIZE
  const firstSpan = firstEdge + edges.length / EDGE_SIZE
  const { segments } = solver
  const scratch = new Records()

  /** Sets one quadrant's bit in the lanes that matter to it. Those of pieces come before `middle`. */
  const cull = (lanes: Lanes, node: number, middle: number, quadrant: number): void => {
    const { objects, quadrants } = lanes
    const start = lanes.starts[node]
    const half = (1 << lanes.level) / 4
    const x = lanes.cols[node] + half * (quadrant & 1 ? 3 : 1)
    const y = lanes.rows[node] + half * (quadrant & 2 ? 3 : 1)
    const nearest = scratch.values
    let curtain = Infinity
    for (let lane = start; lane < middle; lane++) {
      const at = PIECE_SIZE * objects[lane]
      const relation = relationTo(pieces, at, x, y, half)
      const depth = depthAt(pieces, at, x, y)
      const spread = (Math.abs(pieces[at + SLOPE_X]) + Math.abs(pieces[at + SLOPE_Y])) * half
      if (relation === ENCLOSES) curtain = Math.min(curtain, depth + spread + pieces[at + SLACK])
      nearest[lane - start] = relation === OUTSIDE ? Infinity : Math.max(depth - spread, pieces[at + NEAREST])
    }
    let farthest = -Infinity
    for (let lane = middle; lane < lanes.ends[node]; lane++) {
      const at = EDGE_SIZE * (objects[lane] - firstEdge)
      if (!meets(edges, at, x, y, half)) continue
      const dx = edges[at + 3] - edges[at]
      const dy = edges[at + 4] - edges[at + 1]
      const slope = (edges[at + 5] - edges[at + 2]) / (dx * dx + dy * dy)
      const depth = edges[at + 2] + slope * ((x - edges[at]) * dx + (y - edges[at + 1]) * dy)
      const spread = Math.abs(slope) * ((Math.abs(dx) + Math.abs(dy)) * half)
      if (Math.max(depth - spread, Math.min(edges[at + 2], edges[at + 5])) > curtain) continue
      farthest = Math.max(farthest, Math.min(depth + spread, Math.max(edges[at + 2], edges[at + 5])))
      quadrants[lane] |= 1 << quadrant
    }
    // A piece behind every edge hides none.
    const limit = Math.min(curtain, farthest)
    for (let lane = start; lane < middle; lane++) if (nearest[lane - start] <= limit) quadrants[lane] |= 1 << quadrant
  }

  return (lanes, node) => {
    const { objects, level } = lanes
    const start = lanes.starts[node]
    const end = lanes.ends[node]
    const col = lanes.cols[node]
    const row = lanes.rows[node]
    if (start === end) return EMPTY_LEAF
    if (objects[start] < firstSpan) {
      let middle = start
      while (middle < end && objects[middle] < firstEdge) middle++
      if (level > 0 && (middle - start) * (end - middle) > FEW_PAIRS) {
        scratch.length = 0
        scratch.append(middle - start)
        lanes.quadrants.fill(0, start, end)
        for (let quadrant = 0; quadrant < 4; quadrant++) cull(lanes, node, middle, quadrant)
        return SPLIT
      }
      const first = firstEdge + segments.length / EDGE_SIZE
      for (let lane = middle; lane < end; lane++) {
        solver.solve(objects[lane] - firstEdge, col, row, 1 << level, objects, start, middle)
      }
      lanes.replace(node, first, firstEdge + segments.length / EDGE_SIZE)
      if (lanes.starts[node] === lanes.ends[node]) return EMPTY_LEAF
    }
    if (level <= cellLevel) return EDGE_LEAF
    const half = (1 << level) / 4
    for (let lane = lanes.starts[node]; lane < lanes.ends[node]; lane++) {
      const at = EDGE_SIZE * (lanes.objects[lane] - firstEdge)
      let mask = 0
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        const x = col + half * (quadrant & 1 ? 3 : 1)
        if (meets(segments.values, at, x, row + half * (quadrant & 2 ? 3 : 1), half)) mask |= 1 << quadrant
      }
      lanes.quadrants[lane] = mask
    }
    return SPLIT
  }
}

/** Whether a segment meets the square with this centre and half side. */
function meets(segments: Float64Array, at: number, x: number, y: number, half: number): boolean {
  const x0 = segments[at]
  const y0 = segments[at + 1]
  const x1 = segments[at + 3]
  const y1 = segments[at + 4]
  if (Math.min(x0, x1) > x + half || Math.max(x0, x1) < x - half) return false
  if (Math.min(y0, y1) > y + half || Math.max(y0, y1) < y - half) return false
  return Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= (Math.abs(x1 - x0) + Math.abs(y1 - y0)) * half
}
