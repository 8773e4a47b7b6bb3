import { INK, LEVEL_MASK } from '../block-layout'
import { gridBox, height, squares, width } from './block-window'
import { addToList, BLOCKS, CLASSES, EDGES, FILLS, INKS, INSETS, LEVELS, trimList, WHOLE, XS, YS } from './line'

/** Of a pixel: one whose centre is further off the grid holds none of it. */
const HALF_DIAGONAL: f32 = 0.71

/** Places the centres of `count` pixels on one axis, at `middle + slope * s + bend * s^2` with s from their middle. */
export function placeCentres(into: usize, count: i32, middle: f32, slope: f32, bend: f32): void {
  let s = f32x4.add(f32x4.splat((1 - <f32>count) / 2), f32x4(0, 1, 2, 3))
  for (let at = 0; at < 4 * count; at += 16, s = f32x4.add(s, f32x4.splat(4))) {
    const rise = f32x4.mul(s, f32x4.add(f32x4.splat(slope), f32x4.mul(s, f32x4.splat(bend))))
    v128.store(into + at, f32x4.add(f32x4.splat(middle), rise))
  }
}

/** A centre just off the grid takes the nearest block, whose outline may reach it. */
export function findBlocks(count: i32): void {
  const last = f32x4(<f32>width - 1, <f32>height - 1, <f32>width - 1, <f32>height - 1)
  const range = f32x4.pmin(last, f32x4.pmax(f32x4.splat(0), f32x4.sub(gridBox, f32x4(0, 0, 1, 1))))
  const left = f32x4.splat(f32x4.extract_lane(range, 0))
  const top = f32x4.splat(f32x4.extract_lane(range, 1))
  const right = f32x4.splat(f32x4.extract_lane(range, 2))
  const bottom = f32x4.splat(f32x4.extract_lane(range, 3))
  const stride = f32x4.splat(<f32>width)
  const whole = f32x4.splat(WHOLE)
  for (let at = 0; at < 4 * count; at += 16) {
    const x = f32x4.floor(f32x4.pmin(right, f32x4.pmax(left, v128.load(at, XS))))
    const y = f32x4.floor(f32x4.pmin(bottom, f32x4.pmax(top, v128.load(at, YS))))
    v128.store(at, i32x4.shl(i32x4.sub(f32x4.add(f32x4.add(f32x4.mul(y, stride), x), whole), whole), 2), BLOCKS)
  }
  const window = squares
  for (let at = 0; at < 4 * count; at += 16) {
    store<u32>(at, load<u32>(window + load<u32>(at, BLOCKS)), BLOCKS)
    store<u32>(at, load<u32>(window + load<u32>(at, BLOCKS + 4)), BLOCKS + 4)
    store<u32>(at, load<u32>(window + load<u32>(at, BLOCKS + 8)), BLOCKS + 8)
    store<u32>(at, load<u32>(window + load<u32>(at, BLOCKS + 12)), BLOCKS + 12)
  }
}

/**
 * Gives each pixel the ink at its centre, four at a time. Lists in EDGES those whose samples may leave a plain leaf,
 * and returns the size of the list. `xPixels` is the width of a square, and `xReach` how far in pixels a sample strays.
 */
export function fillLine(count: i32, xPixels: f32, yPixels: f32, xReach: f32, yReach: f32): i32 {
  let listed = 0
  for (let at = 0; at < 4 * count; at += 16) {
    const a = load<u32>(at, BLOCKS)
    const b = load<u32>(at, BLOCKS + 4)
    const c = load<u32>(at, BLOCKS + 8)
    const d = load<u32>(at, BLOCKS + 12)
    // The records of four blocks are turned into a vector for each word.
    const startsAB = zipLow(v128.load(a), v128.load(b))
    const startsCD = zipLow(v128.load(c), v128.load(d))
    const endsAB = zipHigh(v128.load(a), v128.load(b))
    const endsCD = zipHigh(v128.load(c), v128.load(d))
    const xInset = insetOf(v128.load(at, XS), lowHalves(startsAB, startsCD), lowHalves(endsAB, endsCD), xPixels)
    const yInset = insetOf(v128.load(at, YS), highHalves(startsAB, startsCD), highHalves(endsAB, endsCD), yPixels)
    const inksAB = zipLow(v128.load(a, 4 * INK), v128.load(b, 4 * INK))
    const inksCD = zipLow(v128.load(c, 4 * INK), v128.load(d, 4 * INK))
    const restAB = zipHigh(v128.load(a, 4 * INK), v128.load(b, 4 * INK))
    const restCD = zipHigh(v128.load(c, 4 * INK), v128.load(d, 4 * INK))
    const slots = lowHalves(restAB, restCD)
    const levels = highHalves(restAB, restCD)

    const room = f32x4.pmin(f32x4.sub(xInset, f32x4.splat(xReach)), f32x4.sub(yInset, f32x4.splat(yReach)))
    const isPlain = v128.andnot(f32x4.gt(room, f32x4.splat(0)), i32x4.gt_s(levels, i32x4.splat(LEVEL_MASK)))
    const inset = f32x4.pmin(xInset, yInset)
    const isNear = f32x4.gt(inset, f32x4.splat(-HALF_DIAGONAL))
    const inks = v128.and(lowHalves(inksAB, inksCD), isNear)
    v128.store(at, inks, FILLS)
    v128.store(at, inks, INKS)
    v128.store(at, levels, LEVELS)
    v128.store(at, f32x4.abs(inset), INSETS)
    // Only an opaque ink and a leaf's slot are negative.
    v128.store(at, v128.andnot(i32x4.shr_s(v128.and(inks, slots), 31), slots), CLASSES)

    listed = addToList(EDGES, listed, at, v128.andnot(isNear, isPlain))
  }
  return trimList(EDGES, listed, count)
}

function insetOf(position: v128, start: v128, end: v128, scale: f32): v128 {
  return f32x4.mul(f32x4.pmin(f32x4.sub(position, start), f32x4.sub(end, position)), f32x4.splat(scale))
}

function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 4, 1, 5)
}

function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 2, 6, 3, 7)
}

function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 0, 2)
}

function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 1, 3)
}
