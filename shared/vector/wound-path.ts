import { SLACK } from '../crs/crs'
import { boundsOf } from '../grid/bounds'

/** A path in degrees that goes on past the edge of the world: a vertex truly lies at x + 360 × its turn. */
export interface WoundPath {
  points: Float64Array
  turns: Int32Array
}

/** Vertices from `start` up to `end`, all with the same turn. */
interface Stretch {
  start: number
  end: number
}

/** Most runs of this many vertices lie in one copy of the world, and are then taken whole. */
const RUN = 256

/**
 * For each copy of the world that the path enters, the ends of the edges that reach into it, moved to the 360° that
 * start at `west`. Between two of those edges the path stays on one side of the copy, so the short cut clips the same,
 * and an orbit that goes round thousands of times is not copied as often.
 */
export function copiesOf({ points, turns }: WoundPath, west: number): Float64Array[] {
  const byCopy = new Map<number, Stretch[]>()
  const copyAt = (x: number, turn: number): number => Math.floor((x - west) / 360) + turn
  let lowest = Infinity
  let highest = -Infinity
  const take = (copy: number, start: number, end: number): void => {
    const stretches = byCopy.get(copy) ?? []
    const fresh = Math.max(start, stretches.at(-1)?.end ?? 0)
    if (fresh < end && stretches.push({ start: fresh, end }) === 1) byCopy.set(copy, stretches)
  }
  /** Takes the edges from vertex `from` to vertex `to`, halving until they are one edge or lie in one copy. */
  const share = (from: number, to: number): void => {
    const middle = (from + to) >> 1
    if (to - from > 1) {
      const [least, , most] = boundsOf(points, from, to + 1) ?? [0, 0, 0]
      const turn = turns[from]
      const copy = copyAt(least - SLACK, turn)
      if (copy !== copyAt(most + SLACK, turn) || !allEqual(turns, from, to)) {
        share(from, middle)
        share(middle, to)
        return
      }
      lowest = Math.min(lowest, least + 360 * turn)
      highest = Math.max(highest, most + 360 * turn)
      return take(copy, from, to + 1)
    }
    const [a, b] = [points[2 * from], points[2 * to]]
    lowest = Math.min(lowest, a + 360 * turns[from], b + 360 * turns[to])
    highest = Math.max(highest, a + 360 * turns[from], b + 360 * turns[to])
    const last = Math.max(copyAt(a + SLACK, turns[from]), copyAt(b + SLACK, turns[to]))
    for (let copy = Math.min(copyAt(a - SLACK, turns[from]), copyAt(b - SLACK, turns[to])); copy <= last; copy++) {
      take(copy, from, from + 1)
      take(copy, to, to + 1)
    }
  }
  for (let from = 0; from < turns.length - 1; from += RUN) share(from, Math.min(from + RUN, turns.length - 1))

  const copies: Float64Array[] = []
  for (let copy = Math.floor((lowest - west + SLACK) / 360); west + 360 * copy < highest - SLACK; copy++) {
    copies.push(gather({ points, turns }, byCopy.get(copy) ?? [], copy))
  }
  return copies
}

function allEqual(turns: Int32Array, from: number, to: number): boolean {
  while (from < to && turns[from] === turns[to]) from++
  return from === to
}

function gather({ points, turns }: WoundPath, stretches: Stretch[], copy: number): Float64Array {
  const moved = new Float64Array(2 * stretches.reduce((count, { start, end }) => count + end - start, 0))
  let length = 0
  for (const { start, end } of stretches) {
    moved.set(points.subarray(2 * start, 2 * end), length)
    // A vertex that stays where it was is left alone, and so still equals its neighbour's.
    const shift = 360 * (turns[start] - copy)
    if (shift !== 0) for (let at = length; at < length + 2 * (end - start); at += 2) moved[at] += shift
    length += 2 * (end - start)
  }
  return moved
}

/** A ring that ends a turn away from its start circles the nearer pole. It is closed along the meridian of its jump. */
export function closedOverPole(ring: WoundPath): WoundPath {
  const { points, turns } = ring
  const count = turns.length
  const circuits = turns[count - 1]
  if (circuits === 0) return ring
  let sweep = 0
  for (let v = 1; v < count; v++) {
    sweep += points[2 * v + 1] * (points[2 * v] - points[2 * v - 2] + 360 * (turns[v] - turns[v - 1]))
  }
  const pole = sweep / circuits > 0 ? 90 : -90
  const jump = turns.findIndex((turn) => turn !== 0)
  const [beforeX, beforeY, afterX, afterY] = points.subarray(2 * jump - 2, 2 * jump + 2)
  const step = afterX + 360 * turns[jump] - beforeX
  const share = step === 0 ? 0 : Math.min(Math.max((180 * turns[jump] - beforeX) / step, 0), 1)
  const x = share > 0 && share < 1 ? 180 * turns[jump] : beforeX + share * step
  const y = beforeY + share * (afterY - beforeY)

  // From the meridian to the ring's end, on from its start to the meridian again, and back over the pole.
  const closed = { points: new Float64Array(2 * (count + 4)), turns: new Int32Array(count + 4) }
  const wrapsAt = 1 + count - jump
  closed.points.set([x, y])
  closed.points.set(points.subarray(2 * jump), 2)
  closed.points.set(points.subarray(2, 2 * jump), 2 * wrapsAt)
  closed.points.set([x, y, x, pole, x, pole, x, y], 2 * count)
  closed.turns.set(turns.subarray(jump), 1)
  closed.turns.fill(circuits, wrapsAt, count + 2)
  return closed
}
