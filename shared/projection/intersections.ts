import type { Job } from '../jobs/job'
import { LIMITS, overLimit } from '../jobs/limits'
import { CUT, OUTLINED, type Pieces } from './pieces'
import type { Records } from './records'
import type { Vector } from './scene'
import { between, cross, dot, lengthOf, unit, vectorAt } from './vectors'

/** Comparing all pairs of this many boxes costs less than splitting them again. */
const FEW_BOXES = 24

/** Planes that meet at a smaller sine than this have no line of intersection that rounding would leave in place. */
const PARALLEL = 1e-5

/** A box of space: the pieces that reach into it, and its least x, y and z. */
interface Part {
  members: Int32Array
  floor: number[]
}

/** Adds the lines along which pieces of different faces pass through one another. They are the same in every view. */
export async function addIntersections(pieces: Pieces, precision: number, edges: Records, job: Job): Promise<void> {
  const boxes = boxPieces(pieces.corners, precision)
  // Space is halved until few boxes are left. A pair counts in the one part that holds its overlap's lowest corner.
  const parts: (Part & { share: number })[] = [
    { members: pieces.faces.map((_, piece) => piece), floor: [-Infinity, -Infinity, -Infinity], share: 1 },
  ]
  let done = 0
  for (let part = parts.pop(), turn = 0; part; part = parts.pop()) {
    const { members, floor } = part
    const halves = members.length > FEW_BOXES ? halve(members, boxes, floor) : null
    if (halves) {
      for (const half of halves) parts.push({ ...half, share: part.share / 2 })
      continue
    }
    for (let i = 1; i < members.length; i++) {
      if ((turn += i) > 20_000) {
        await job.checkpoint('Preparing the scene', (1 + done) / 2)
        turn = 0
        if (edges.length > 6 * LIMITS.sceneEdges) {
          const things = 'edges, with those along which its faces cut one another'
          throw overLimit('The scene', LIMITS.sceneEdges, things, 'Simplify it, or take a part of it.')
        }
      }
      for (let j = 0; j < i; j++) {
        if (overlapAbove(boxes, 6 * members[i], 6 * members[j], floor))
          intersect(pieces, members[i], members[j], precision, edges)
      }
    }
    done += part.share
  }
}

/** The least x, y and z of each piece, then the greatest. */
function boxPieces(corners: Float64Array, margin: number): Float64Array {
  const boxes = new Float64Array(corners.length / 2)
  for (let box = 0; box < boxes.length; box += 6) {
    for (let axis = 0, at = 2 * box; axis < 3; axis++, at++) {
      boxes[box + axis] = Math.min(corners[at], corners[at + 3], corners[at + 6], corners[at + 9]) - margin
      boxes[box + axis + 3] = Math.max(corners[at], corners[at + 3], corners[at + 6], corners[at + 9]) + margin
    }
  }
  return boxes
}

function overlapAbove(boxes: Float64Array, a: number, b: number, floor: number[]): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const low = Math.max(boxes[a + axis], boxes[b + axis])
    if (low < floor[axis] || low > boxes[a + axis + 3] || low > boxes[b + axis + 3]) return false
  }
  return true
}

/** Splits at the mean of the boxes' low sides, on the axis that leaves the fewest pairs. Null if that saves too few. */
function halve(members: Int32Array, boxes: Float64Array, floor: number[]): Part[] | null {
  let best = { axis: -1, at: 0, below: 0, above: 0, pairs: 0.95 * members.length ** 2 }
  for (let axis = 0; axis < 3; axis++) {
    let at = 0
    for (const piece of members) at += Math.max(boxes[6 * piece + axis], floor[axis])
    at /= members.length
    let below = 0
    let above = 0
    for (const piece of members) {
      below += +(boxes[6 * piece + axis] < at)
      above += +(boxes[6 * piece + axis + 3] >= at)
    }
    const pairs = below ** 2 + above ** 2
    if (pairs < best.pairs && at > floor[axis]) best = { axis, at, below, above, pairs }
  }
  const { axis, at } = best
  if (axis < 0) return null
  const below = new Int32Array(best.below)
  const above = new Int32Array(best.above)
  for (let i = 0, low = 0, high = 0; i < members.length; i++) {
    if (boxes[6 * members[i] + axis] < at) below[low++] = members[i]
    if (boxes[6 * members[i] + axis + 3] >= at) above[high++] = members[i]
  }
  return [
    { members: below, floor },
    { members: above, floor: floor.map((old, i) => (i === axis ? at : old)) },
  ]
}

const APART = 0
const TOUCHES = 1
const CROSSES = 2
const heightsOfA = new Float64Array(4)
const heightsOfB = new Float64Array(4)

function intersect(pieces: Pieces, a: number, b: number, precision: number, edges: Records): void {
  const { faces, kinds, planes } = pieces
  if (faces[a] === faces[b]) return
  // A piece that only touches the other does so along one of its sides, which is most often drawn already.
  const first = relate(pieces, a, b, precision, heightsOfA)
  if (first === APART || (first === TOUCHES && kinds[a] === OUTLINED)) return
  const second = relate(pieces, b, a, precision, heightsOfB)
  if (second === APART || (second === TOUCHES && kinds[b] === OUTLINED)) return
  if (first === TOUCHES && second === TOUCHES && (kinds[a] !== CUT || kinds[b] !== CUT)) return
  const direction = cross(vectorAt(planes, 4 * a), vectorAt(planes, 4 * b))
  if (lengthOf(direction) < PARALLEL) return
  const along = unit(direction)
  const [startA, endA] = chord(pieces, a, heightsOfA, along)
  const [startB, endB] = chord(pieces, b, heightsOfB, along)
  const start = dot(startA, along) > dot(startB, along) ? startA : startB
  const end = dot(endA, along) < dot(endB, along) ? endA : endB
  if (dot(end, along) - dot(start, along) > precision) edges.add([...start, ...end])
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
