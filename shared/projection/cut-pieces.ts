import { CUT, OUTLINED, type Pieces } from './pieces'
import type { Vector } from './scene'
import { between, cross, dot, lengthOf, unit, vectorAt } from './vectors'

/** Planes that meet at a smaller sine than this have no line of intersection that rounding would leave in place. */
const PARALLEL = 1e-5

const APART = 0
const TOUCHES = 1
const CROSSES = 2
const heightsOfA = new Float64Array(4)
const heightsOfB = new Float64Array(4)

/** The x, y and z of both ends of the line along which two pieces cut one another, if that is to be drawn. */
export function intersect(pieces: Pieces, a: number, b: number, precision: number): number[] | null {
  const { faces, kinds, planes } = pieces
  if (faces[a] === faces[b]) return null
  // A piece that only touches the other does so along one of its sides, which is most often drawn already.
  const first = relate(pieces, a, b, precision, heightsOfA)
  if (first === APART || (first === TOUCHES && kinds[a] === OUTLINED)) return null
  const second = relate(pieces, b, a, precision, heightsOfB)
  if (second === APART || (second === TOUCHES && kinds[b] === OUTLINED)) return null
  if (first === TOUCHES && second === TOUCHES && (kinds[a] !== CUT || kinds[b] !== CUT)) return null
  const direction = cross(vectorAt(planes, 4 * a), vectorAt(planes, 4 * b))
  if (lengthOf(direction) < PARALLEL) return null
  const along = unit(direction)
  const [startA, endA] = chord(pieces, a, heightsOfA, along)
  const [startB, endB] = chord(pieces, b, heightsOfB, along)
  const start = dot(startA, along) > dot(startB, along) ? startA : startB
  const end = dot(endA, along) < dot(endB, along) ? endA : endB
  return dot(end, along) - dot(start, along) > precision ? [...start, ...end] : null
}

/** How a piece lies to another's plane. Leaves its corners' heights above that plane, with those near 0 made 0. */
function relate(
  { corners, planes }: Pieces,
  piece: number,
  other: number,
  precision: number,
  heights: Float64Array,
): number {
  let above = 0
  let below = 0
  for (let i = 0, at = 12 * piece, plane = 4 * other; i < 4; i++, at += 3) {
    const height =
      planes[plane] * corners[at] +
      planes[plane + 1] * corners[at + 1] +
      planes[plane + 2] * corners[at + 2] -
      planes[plane + 3]
    heights[i] = Math.abs(height) > precision ? height : 0
    if (height > precision) above++
    if (height < -precision) below++
  }
  if (above > 0 && below > 0) return CROSSES
  return above + below === 0 || above + below > 2 ? APART : TOUCHES
}

/** The ends of the part of a piece that is at height 0, in order along a direction. */
function chord({ corners }: Pieces, piece: number, heights: Float64Array, along: Vector): [Vector, Vector] {
  const points: Vector[] = []
  for (let i = 0; i < 4; i++) {
    const next = (i + 1) % 4
    const corner = vectorAt(corners, 12 * piece + 3 * i)
    if (heights[i] === 0) points.push(corner)
    else if (heights[i] * heights[next] < 0) {
      points.push(between(corner, vectorAt(corners, 12 * piece + 3 * next), heights[i] / (heights[i] - heights[next])))
    }
  }
  points.sort((p, q) => dot(p, along) - dot(q, along))
  return [points[0], points[points.length - 1]]
}
