import type { Numbers } from '../file-window'

/** Radians. A chord of one degree strays from its arc by under 0.004% of the radius. */
const ARC_STEP = Math.PI / 180

/** Round the centre `x`, `y`, in radians, drawn as `steps` chords. */
export type Arc = Record<'x' | 'y' | 'radius' | 'start' | 'sweep' | 'steps', number>

/** From the first point through the second to the third. */
export function arcThrough(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): Arc {
  const [ax, ay, bx, by] = [x1 - x0, y1 - y0, x2 - x0, y2 - y0]
  const [aa, bb, cross] = [ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx]
  const circle = bb === 0
  // Points in line give two chords that meet at the second.
  if (!circle && !(Math.abs(cross) > 1e-9 * bb)) return { x: x1, y: y1, radius: 0, start: 0, sweep: 0, steps: 2 }
  // The centre, relative to the first point.
  const cx = circle ? ax / 2 : (by * aa - ay * bb) / (2 * cross)
  const cy = circle ? ay / 2 : (ax * bb - bx * aa) / (2 * cross)
  const start = Math.atan2(-cy, -cx)
  let sweep = Math.atan2(by - cy, bx - cx) - start
  if (circle) sweep = 2 * Math.PI
  else if (sweep * cross < 0) sweep += 2 * Math.PI * Math.sign(cross)
  // A sweep that is not a number still takes a step, so that the feature is reported as not finite.
  const steps = Number.isNaN(sweep) ? 2 : Math.ceil(Math.abs(sweep) / ARC_STEP)
  return { x: x0 + cx, y: y0 + cy, radius: Math.hypot(cx, cy), start, sweep, steps }
}

/** The arc that starts at `xy[at]`. */
export function arcAt(xy: readonly number[], at: number): Arc {
  return arcThrough(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], xy[at + 4], xy[at + 5])
}

/** The chords in a string of arcs, whose `points` are stored as doubles, one point every `stride` bytes. */
export function chordsOfStored(view: Numbers, start: number, points: number, stride: number, little: boolean): number {
  const number = (at: number): number => view.getFloat64(at, little)
  let chords = 0
  for (let at = start; points > 2; points -= 2, at += 2 * stride) {
    const [middle, end] = [at + stride, at + 2 * stride]
    chords += arcThrough(
      number(at),
      number(at + 8),
      number(middle),
      number(middle + 8),
      number(end),
      number(end + 8),
    ).steps
  }
  return chords
}

/** The vertices that a piece adds to a compound curve. Each after the first starts on the vertex where the last ended. */
export function addedByPiece(vertices: number, index: number): number {
  return Math.max(vertices - Math.min(index, 1), 0)
}
