import { cellSize, MAX_DEPTH } from '../grid/grid'
import { GeometryBuilder } from '../vector/geometry-builder'
import type { Geometry } from '../vector/layer'
import type { HiddenEdges } from './hidden-edges'
import { EDGE_SIZE, SPAN_SIZE } from './layout'
import type { Model } from './model'
import { nodeSegments } from './noding'
import { NUDGE_X, NUDGE_Y, type Projected } from './project'
import { Records } from './records'

/** Every edge in view, hidden or not, as a line of two vertices in the picture's coordinates. Ends may lie off the grid. */
export function projectedEdges(projected: Projected): Geometry {
  return toLines(
    projected.edges.filter((_, i) => i % 3 < 2),
    projected,
  )
}

/**
 * The visible edges within the grid, as lines of two vertices in the picture's coordinates. They meet only at their
 * ends, which are then the same to the last bit, and none is repeated.
 */
export function visibleSegments(model: Model, { projected, spans }: HiddenEdges): Geometry {
  // Vertices stay a few cells apart on the deepest grid, so that a tree over the segments can part them.
  const resolution = 2 ** (projected.grid.depth - MAX_DEPTH + 2)
  const tolerance = Math.max(
    resolution,
    16 * projected.hair,
    Math.min((4 * model.precision) / cellSize(projected.grid), 1 / 64),
  )
  return toLines(nodeSegments(stitch(projected, spans), tolerance), projected)
}

/** The same lines before they are split at their junctions, which is enough to draw them and much quicker. */
export function visibleLines({ projected, spans }: HiddenEdges): Geometry {
  return toLines(stitch(projected, spans), projected)
}

/** Joins the spans that one edge has in neighbouring nodes. Gives x and y of both ends. */
function stitch({ edges, hair }: Projected, tables: Float64Array[]): Float64Array {
  const all = new Records()
  for (const table of tables) all.add(table)
  const spans = all.view()
  const order = Int32Array.from({ length: spans.length / SPAN_SIZE }, (_, span) => SPAN_SIZE * span)
  order.sort((a, b) => spans[a] - spans[b] || spans[a + 1] - spans[b + 1])
  const segments = new Records()
  for (let i = 0; i < order.length;) {
    const edge = spans[order[i]]
    const e = EDGE_SIZE * edge
    const dx = edges[e + 3] - edges[e]
    const dy = edges[e + 4] - edges[e + 1]
    const gap = (8 * hair) / (Math.abs(dx) + Math.abs(dy))
    const from = spans[order[i] + 1]
    let to = from
    while (i < order.length && spans[order[i]] === edge && spans[order[i] + 1] <= to + gap) to = spans[order[i++] + 2]
    segments.add([edges[e] + from * dx, edges[e + 1] + from * dy, edges[e] + to * dx, edges[e + 1] + to * dy])
  }
  return segments.view()
}

function toLines(ends: Float64Array, { grid, hair }: Projected): Geometry {
  const [west, , , north] = grid.extent
  const size = cellSize(grid)
  // A junction a rounding error away from a grid line would leave its edges beyond the line with no vertex to share.
  const settle = (place: number): number => (Math.abs(place - Math.round(place)) < hair ? Math.round(place) : place)
  const lines = new GeometryBuilder('line', ends.length / 2)
  for (let i = 0; i < ends.length; i += 2) {
    lines.addVertex(west + settle(ends[i] - NUDGE_X * hair) * size, north - settle(ends[i + 1] - NUDGE_Y * hair) * size)
    if (i % 4 === 2) lines.endFeature()
  }
  return lines.finish()
}
