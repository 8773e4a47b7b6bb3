import { ABSENT, cells, count, depth, dimensions, positions, swapCells, velocities, work } from './store'

/** The last position inside the far wall. */
const LAST_INSIDE = 1 - f64.EPSILON / 2

function isInside(pair: v128): bool {
  return i64x2.all_true(v128.and(f64x2.ge(pair, f64x2.splat(0)), f64x2.lt(pair, f64x2.splat(1))))
}

/** Turns the positions into cells, and starts a new count of work. */
export function place(): void {
  swapCells()
  memory.fill(work, 0, 32)
  const axes = dimensions
  const side = f64x2.splat(<f64>(1 << depth))
  // Adding 2^52 leaves a whole number in the low bits of a double.
  const shifter = f64x2.splat(4503599627370496)
  const end = positions + 8 * axes * count
  for (let from = positions, to = cells; from < end; from += axes << 3, to += axes << 2) {
    const pair = v128.load(from)
    const codes = f64x2.add(f64x2.floor(f64x2.mul(pair, side)), shifter)
    store<i32>(to, i32x4.extract_lane(codes, 0))
    store<i32>(to, i32x4.extract_lane(codes, 2), 4)
    let inside = inline.always(isInside(pair))
    if (axes === 3) {
      const z = load<f64>(from, 16)
      if (z >= 0 && z < 1) store<i32>(to, <i32>(z * f64x2.extract_lane(side, 0)), 8)
      else inside = false
    }
    if (!inside) for (let axis = 0; axis < axes; axis++) store<i32>(to + (axis << 2), ABSENT)
  }
}

/** Moves each particle by its velocity, however far. Closed walls bounce it, or else wrap it round. */
export function drift(closed: bool, bounces: bool): void {
  const end = positions + 8 * dimensions * count
  for (let at = positions, speed = velocities; at < end; at += 16, speed += 16) {
    const pair = f64x2.add(v128.load(at), v128.load(speed))
    v128.store(at, pair)
    if (inline.always(isInside(pair)) || !closed) continue
    for (let lane = 0; lane < 16; lane += 8) {
      const crossings = floor(load<f64>(at + lane))
      let position = load<f64>(at + lane) - crossings
      if (bounces && crossings !== 2 * floor(crossings / 2)) {
        position = 1 - position
        store<f64>(speed + lane, -load<f64>(speed + lane))
      }
      store<f64>(at + lane, min(position, LAST_INSIDE))
    }
  }
}
