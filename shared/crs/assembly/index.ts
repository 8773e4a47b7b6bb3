// The loops of ../patchwork.ts, which finds the polynomials that they evaluate.

/** Points pass through here a batch at a time. */
export const BATCH = 1 << 12
export const points = memory.data(16 * BATCH, 16)

const ORDER = 5
/** Where the polynomials meet the true move, from 0 to 1 across a patch. */
export const nodes = memory.data(8 * ORDER, 16)

/** Two integers for each patch: its count of points, and the address of its fit or 0. The last is all that lies outside. */
let patches: usize = 0
let patchSide: f64 = 1
let west: f64 = 0
let south: f64 = 0
let cols = 0
let rows = 0

export function setLattice(side: f64, firstCol: f64, firstRow: f64, colCount: i32, rowCount: i32): usize {
  patchSide = side
  west = firstCol
  south = firstRow
  cols = colCount
  rows = rowCount
  // Nothing is ever freed, so new memory holds zeros.
  return (patches = heap.alloc(8 * (cols * rows + 1)))
}

/** Room for the coefficients of Newton's form, for x and y in turn. */
export function newFit(): usize {
  return heap.alloc(16 * ORDER * ORDER)
}

export function patchOf(point: i32): i32 {
  const place = f64x2.floor(inSides(point))
  const col = f64x2.extract_lane(place, 0) - west
  const row = f64x2.extract_lane(place, 1) - south
  return col >= 0 && col < cols && row >= 0 && row < rows ? <i32>row * cols + <i32>col : cols * rows
}

/** The side is a power of two, so this is exact. */
function inSides(point: i32): v128 {
  return f64x2.div(v128.load(points + 16 * point), f64x2.splat(patchSide))
}

/** The first point from `start` on that lies in another patch. */
export function endOfRun(start: i32, end: i32): i32 {
  const place = f64x2.floor(inline.always(inSides(start)))
  let point = start + 1
  while (point < end && i64x2.all_true(f64x2.eq(f64x2.floor(inline.always(inSides(point))), place))) point++
  return point
}

export function countPoints(end: i32): void {
  for (let start = 0, stop = 0; start < end; start = stop) {
    const count = patches + 8 * patchOf(start)
    stop = endOfRun(start, end)
    store<i32>(count, load<i32>(count) + stop - start)
  }
}

/** Moves points until one lies in a patch without a fit, and gives its index. */
export function moveFitted(start: i32, end: i32): i32 {
  for (let stop = start; start < end; start = stop) {
    const patch = patchOf(start)
    const fit = load<usize>(patches + 8 * patch, 4)
    if (fit == 0) break
    stop = endOfRun(start, end)
    evaluate(fit, patch, start, stop)
  }
  return start
}

export function evaluate(fit: usize, patch: i32, start: i32, end: i32): void {
  const corner = f64x2(west + (patch % cols), south + patch / cols)
  for (let point = start; point < end; point++) {
    const within = f64x2.sub(inline.always(inSides(point)), corner)
    const u = v128.shuffle<f64>(within, within, 0, 0)
    const v = v128.shuffle<f64>(within, within, 1, 1)
    const u1 = f64x2.sub(u, v128.load64_splat(nodes))
    const u2 = f64x2.mul(u1, f64x2.sub(u, v128.load64_splat(nodes, 8)))
    const u3 = f64x2.mul(u2, f64x2.sub(u, v128.load64_splat(nodes, 16)))
    const u4 = f64x2.mul(u3, f64x2.sub(u, v128.load64_splat(nodes, 24)))
    let moved = f64x2.splat(0)
    for (let node = ORDER - 1; node >= 0; node--) {
      const line = fit + 16 * ORDER * node
      const low = f64x2.add(f64x2.mul(v128.load(line, 16), u1), f64x2.mul(v128.load(line, 32), u2))
      const high = f64x2.add(f64x2.mul(v128.load(line, 48), u3), f64x2.mul(v128.load(line, 64), u4))
      const step = f64x2.sub(v, v128.load64_splat(nodes + 8 * node))
      moved = f64x2.add(f64x2.mul(moved, step), f64x2.add(v128.load(line), f64x2.add(low, high)))
    }
    v128.store(points + 16 * point, moved)
  }
}
