/** Comparing all pairs of this many boxes costs less than splitting them again. */
const FEW_BOXES = 24

/** Pairs to compare between checkpoints. */
export const PAIRS_AT_ONCE = 20_000

/** A box of space: the pieces that reach into it, and its least x, y and z. */
interface Part {
  members: Int32Array
  floor: number[]
}

/**
 * Halves space until few boxes are left. A pair counts in the one part that holds its overlap's lowest corner. Members
 * are in ascending order, and `done` is the share of the parts that came before.
 */
export function* partsOf(boxes: Float64Array): Generator<Part & { done: number }> {
  const all = new Int32Array(boxes.length / 6).map((_, piece) => piece)
  const parts = [{ members: all as Int32Array, floor: [-Infinity, -Infinity, -Infinity], share: 1 }]
  let done = 0
  for (let part = parts.pop(); part; part = parts.pop()) {
    const { members, floor, share } = part
    const halves = members.length > FEW_BOXES ? halve(members, boxes, floor) : null
    if (halves) for (const half of halves) parts.push({ ...half, share: share / 2 })
    else {
      yield { members, floor, done }
      done += share
    }
  }
}

/** The least x, y and z of each piece, then the greatest. */
export function boxPieces(corners: Float64Array, margin: number): Float64Array {
  const boxes = new Float64Array(corners.length / 2)
  for (let box = 0; box < boxes.length; box += 6) {
    for (let axis = 0, at = 2 * box; axis < 3; axis++, at++) {
      boxes[box + axis] = Math.min(corners[at], corners[at + 3], corners[at + 6], corners[at + 9]) - margin
      boxes[box + axis + 3] = Math.max(corners[at], corners[at + 3], corners[at + 6], corners[at + 9]) + margin
    }
  }
  return boxes
}

export function overlapAbove(boxes: Float64Array, a: number, b: number, floor: number[]): boolean {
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
