import { DEPTH, MAX_X, MAX_Y, MIN_X, MIN_Y, SIDE_A, SIDE_B, SIDE_C, SLOPE_X, SLOPE_Y } from './layout'

// `at` is the place of a piece in its table. A square is its centre and half its side.

export const OUTSIDE = 0
const INVOLVED = 1
export const ENCLOSES = 2

export function relationTo(pieces: Float64Array, at: number, x: number, y: number, half: number): number {
  if (pieces[at + MIN_X] > x + half || pieces[at + MAX_X] < x - half) return OUTSIDE
  if (pieces[at + MIN_Y] > y + half || pieces[at + MAX_Y] < y - half) return OUTSIDE
  let relation = ENCLOSES
  for (let i = at; i < at + 4; i++) {
    const inside = pieces[i + SIDE_A] * x + pieces[i + SIDE_B] * y + pieces[i + SIDE_C]
    const reach = (Math.abs(pieces[i + SIDE_A]) + Math.abs(pieces[i + SIDE_B])) * half
    if (inside < -reach) return OUTSIDE
    if (inside < reach) relation = INVOLVED
  }
  return relation
}

export function depthAt(pieces: Float64Array, at: number, x: number, y: number): number {
  return pieces[at + SLOPE_X] * x + pieces[at + SLOPE_Y] * y + pieces[at + DEPTH]
}
