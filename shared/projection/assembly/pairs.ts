// Short names for arithmetic on two doubles at once, and for reading the tables of ../layout.ts.

export function field(record: usize, index: i32): f64 {
  return load<f64>(record + (index << 3))
}

/** Two neighbouring fields. */
export function fields(record: usize, index: i32): v128 {
  return v128.load(record + (index << 3))
}

/** One field, twice. */
export function both(record: usize, index: i32): v128 {
  return v128.load64_splat(record + (index << 3))
}

export function linear(a: v128, x: v128, b: v128, y: v128, c: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y)), c)
}

/** How much a·x + b·y can differ, within a square, from its value at the centre. */
export function reach(a: v128, b: v128, half: v128): v128 {
  return f64x2.mul(f64x2.add(f64x2.abs(a), f64x2.abs(b)), half)
}

/** The quadrant mask for tests of the northern two quadrants and the southern two. */
export function maskOf(north: v128, south: v128): i32 {
  return i32x4.bitmask(i32x4.shuffle(north, south, 0, 2, 4, 6))
}
