import Flatbush from 'flatbush'
import { Records } from './records'

/**
 * Makes segments meet only at shared ends: points closer than `tolerance` become one, each segment is split at every
 * point that close to it, and repeats go. A segment is x and y of both ends.
 */
export function nodeSegments(segments: Float64Array, tolerance: number): Float64Array {
  if (segments.length === 0) return segments
  const all = new Records(2 * segments.length)
  all.add(segments)
  addCrossings(segments, tolerance, all)
  const points = all.view()
  const index = new Flatbush(points.length / 2)
  for (let i = 0; i < points.length; i += 2) index.add(points[i], points[i + 1])
  index.finish()

  const leaders = new Int32Array(points.length / 2).fill(-1)
  for (let point = 0; point < leaders.length; point++) {
    if (leaders[point] >= 0) continue
    const x = points[2 * point]
    const y = points[2 * point + 1]
    for (const other of index.search(x - tolerance, y - tolerance, x + tolerance, y + tolerance)) {
      if (leaders[other] < 0) leaders[other] = point
    }
  }

  const noded = new Records(segments.length)
  const seen = new Set<number>()
  for (let end = 0; end < segments.length / 2; end += 2) {
    const first = leaders[end]
    const last = leaders[end + 1]
    if (first === last) continue
    const x = points[2 * first]
    const y = points[2 * first + 1]
    const dx = points[2 * last] - x
    const dy = points[2 * last + 1] - y
    const squared = dx * dx + dy * dy
    const along = (point: number): number => (points[2 * point] - x) * dx + (points[2 * point + 1] - y) * dy
    const liesOn = (point: number): boolean =>
      leaders[point] === point &&
      ((points[2 * point] - x) * dy - (points[2 * point + 1] - y) * dx) ** 2 <= tolerance ** 2 * squared &&
      along(point) > 0 &&
      along(point) < squared
    const stops = index.search(...boxOf(segments, 2 * end, 2 * tolerance), liesOn).sort((a, b) => along(a) - along(b))
    let from = first
    for (const to of [...stops, last]) {
      const key = Math.min(from, to) * leaders.length + Math.max(from, to)
      if (!seen.has(key)) noded.add([points[2 * from], points[2 * from + 1], points[2 * to], points[2 * to + 1]])
      seen.add(key)
      from = to
    }
  }
  return noded.view()
}

function boxOf(segments: Float64Array, at: number, margin: number): [number, number, number, number] {
  return [
    Math.min(segments[at], segments[at + 2]) - margin,
    Math.min(segments[at + 1], segments[at + 3]) - margin,
    Math.max(segments[at], segments[at + 2]) + margin,
    Math.max(segments[at + 1], segments[at + 3]) + margin,
  ]
}

/** Visible edges cross where their faces are coplanar or edge-on, and where three faces pass through one point. */
function addCrossings(segments: Float64Array, tolerance: number, points: Records): void {
  const index = new Flatbush(segments.length / 4)
  for (let at = 0; at < segments.length; at += 4) index.add(...boxOf(segments, at, 0))
  index.finish()
  /** The share of the way along b at which it crosses a's line; NaN unless both its ends are clear of that line. */
  const crossing = (a: number, b: number): number => {
    const dx = segments[a + 2] - segments[a]
    const dy = segments[a + 3] - segments[a + 1]
    const start = (segments[b] - segments[a]) * dy - (segments[b + 1] - segments[a + 1]) * dx
    const end = (segments[b + 2] - segments[a]) * dy - (segments[b + 3] - segments[a + 1]) * dx
    const clear = start * end < 0 && Math.min(start ** 2, end ** 2) > tolerance ** 2 * (dx * dx + dy * dy)
    return clear ? start / (start - end) : NaN
  }
  for (let a = 0; a < segments.length; a += 4) {
    for (const other of index.search(...boxOf(segments, a, 0), (b) => 4 * b > a && crossing(a, 4 * b) > 0)) {
      const t = crossing(4 * other, a)
      if (t > 0)
        points.add([0, 1].map((axis) => segments[a + axis] + t * (segments[a + 2 + axis] - segments[a + axis])))
    }
  }
}
