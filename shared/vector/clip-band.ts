import type { GeometryType } from './layer'
import type { Path } from './map-parts'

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
export function clipToBand(path: Path, type: GeometryType, { axis, low, high }: Band): Path[] {
  const pieces: number[][] = [[]]
  let piece = pieces[0]
  const cross = (i: number, limit: number): void => {
    // Measuring from the lower end gives both owners of a border the same crossing.
    const [a, b] = path[i + axis] < path[i + 2 + axis] ? [i, i + 2] : [i + 2, i]
    const share = (limit - path[a + axis]) / (path[b + axis] - path[a + axis])
    const other = path[a + 1 - axis] + share * (path[b + 1 - axis] - path[a + 1 - axis])
    piece.push(axis === 0 ? limit : other, axis === 0 ? other : limit)
  }
  for (let i = 0; i < path.length; i += 2) {
    const here = path[i + axis]
    if (here >= low && here <= high) piece.push(path[i], path[i + 1])
    if (type === 'point' || i + 2 === path.length) continue
    const next = path[i + 2 + axis]
    for (const limit of here < next ? [low, high] : [high, low])
      if ((here - limit) * (next - limit) < 0) cross(i, limit)
    if (type === 'line' && (next < low || next > high) && piece.length > 0) pieces.push((piece = []))
  }
  if (type !== 'polygon') return pieces.filter(({ length }) => length >= (type === 'line' ? 4 : 2))
  return piece.some((value, i) => i % 2 === axis && value !== piece[axis]) ? pieces : []
}
