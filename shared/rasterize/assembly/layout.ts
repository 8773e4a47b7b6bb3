// The settings of a job, which every stage reads. ../layout.ts says what they mean.

// Coverage 1 is `touched`, which needs no case of its own.
export const CENTER = 0
export const INSIDE = 2
export const STROKE = 3
export const CHAIN = 4

export let depth = 0
export let coverage = CENTER
export let tolerance: f64 = 0
export let left = 0
export let top = 0
export let right = 0
export let bottom = 0

export function setLayout(gridDepth: i32, rule: i32, error: f64, west: i32, north: i32, east: i32, south: i32): void {
  depth = gridDepth
  coverage = rule
  tolerance = error
  left = west
  top = north
  right = east
  bottom = south
}

/** The smaller and the larger of two numbers, neither NaN. `min` and `max` take longer, since they allow for it. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0)
}

export function clamp(position: f64, low: f64, high: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.pmax(f64x2.splat(low), f64x2.splat(position)), f64x2.splat(high)), 0)
}

/** A whole number from 0 up to 2^31 as an integer. Added to 2^52, it is the lowest bits; a cast would check its range. */
export function integer(whole: f64): i32 {
  return <i32>reinterpret<i64>(whole + 4503599627370496.0)
}
