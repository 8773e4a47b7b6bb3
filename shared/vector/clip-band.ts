import type { GeometryType } from './layer'

/** The strip between two values of x (axis 0) or of y (axis 1). */
export interface Band {
  axis: 0 | 1
  low: number
  high: number
}

/**
 * What lies of a part inside the band. A ring stays one ring, running along the band's edge wherever it was outside,
 * which leaves its even-odd inside right.
 */
export function clipToBand(path: Float64Array, type: GeometryType, { axis, low, high }: Band): Float64Array[] {
  // An edge gives at most its first vertex and a crossing, or two crossings.
  const kept = new Float64Array(2 * path.length)
  const pieces: Float64Array[] = []
  let start = 0
  let length = 0
  const endPiece = (): void => {
    if (length > start) pieces.push(kept.subarray(start, length))
    start = length
  }
  const cross = (i: number, limit: number): void => {
    // Measuring from the lower end gives both owners of a border the same crossing.
    const [a, b] = path[i + axis] < path[i + 2 + axis] ? [i, i + 2] : [i + 2, i]
    const share = (limit - path[a + axis]) / (path[b + axis] - path[a + axis])
    kept[length + axis] = limit
    kept[length + 1 - axis] = path[a + 1 - axis] + share * (path[b + 1 - axis] - path[a + 1 - axis])
    length += 2
  }
  for (let i = 0; i < path.length; i += 2) {
    const last = lastInside(path, i, axis, low, high)
    if (last >= i) {
      kept.set(path.subarray(i, last + 2), length)
      length += last + 2 - i
      i = last
    }
    if (type === 'point' || i + 2 === path.length) continue
    const here = path[i + axis]
    const next = path[i + 2 + axis]
    for (const limit of here < next ? [low, high] : [high, low])
      if ((here - limit) * (next - limit) < 0) cross(i, limit)
    if (type === 'line' && (next < low || next > high)) endPiece()
  }
  endPiece()
  if (type !== 'polygon') return pieces.filter((piece) => piece.length >= (type === 'line' ? 4 : 2))
  return pieces.filter((ring) => ring.some((value, i) => i % 2 === axis && value !== ring[axis]))
}

/** The offset of the last vertex of the run inside the band that starts at `first`; before it, if that is outside. */
function lastInside(path: Float64Array, first: number, axis: number, low: number, high: number): number {
  let i = first
  while (i < path.length && path[i + axis] >= low && path[i + axis] <= high) i += 2
  return i - 2
}
