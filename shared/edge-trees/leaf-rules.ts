import type { EdgeGraph } from './edge-graph'
import type { Quartering } from './quarter-edges'

/** Lee and Woo's multi-edge rule: every edge is incident to one vertex, which lies in the closed square. */
export function shareVertexIn(
  { vertices, ends }: EdgeGraph,
  edges: Int32Array,
  start: number,
  end: number,
  square: Quartering,
): boolean {
  for (let side = 0; side < 2; side++) {
    const vertex = ends[2 * edges[start] + side]
    let i = start + 1
    while (i < end && (ends[2 * edges[i]] === vertex || ends[2 * edges[i] + 1] === vertex)) i++
    if (i === end) return holds(square, vertices, vertex)
  }
  return false
}

/** Edges closer together than this share of a quadrant's side would take thousands of leaves to part. */
const BUNDLE_WIDTH = 2 ** -12

/**
 * Whether edges run right through a square along almost one line, as the borders of overlapping features do. Left to
 * the safety depth, three such edges would cost a leaf for each of its cells along their whole length.
 */
export function formBundle(
  { vertices, ends }: EdgeGraph,
  edges: Int32Array,
  start: number,
  end: number,
  square: Quartering,
): boolean {
  const side = square.east - square.west
  const { middleX: x, middleY: y } = square
  let firstNormalX = 0
  let firstNormalY = 0
  let firstOffset = 0
  for (let i = start; i < end; i++) {
    const a = ends[2 * edges[i]]
    const b = ends[2 * edges[i] + 1]
    if (holds(square, vertices, a) || holds(square, vertices, b)) return false
    const dx = vertices[2 * b] - vertices[2 * a]
    const dy = vertices[2 * b + 1] - vertices[2 * a + 1]
    const scale = (dx * firstNormalY - dy * firstNormalX < 0 ? -1 : 1) / Math.sqrt(dx * dx + dy * dy)
    const normalX = -dy * scale
    const normalY = dx * scale
    const offset = normalX * (vertices[2 * a] - x) + normalY * (vertices[2 * a + 1] - y)
    if (i === start) {
      firstNormalX = normalX
      firstNormalY = normalY
      firstOffset = offset
    }
    const turn = Math.abs(normalX - firstNormalX) + Math.abs(normalY - firstNormalY)
    if (!(Math.abs(offset - firstOffset) / side + turn / 2 < BUNDLE_WIDTH)) return false
  }
  return true
}

function holds(square: Quartering, vertices: Float64Array, vertex: number): boolean {
  const x = vertices[2 * vertex]
  const y = vertices[2 * vertex + 1]
  return x >= square.west && x <= square.east && y >= square.south && y <= square.north
}
