import { INK, LEVEL, MOST_SAMPLES, SPECK, VARIES } from '../block-layout'
import { height, squares, width } from './block-window'
import { inkOf } from './inks'
import { EDGES, INKS, LEVELS, WHOLE, XS, YS } from './line'

/** The least opacity of a pixel that holds a speck. */
const FAINTEST_DETAIL: f32 = 0.3

/** From a pixel's centre to its samples, as x, y, x, y. */
const OFFSETS = memory.data(8 * MOST_SAMPLES * MOST_SAMPLES, 16)

let samplesAcross = 0
let samplesDown = 0

/** `across` is even. */
export function setSamples(across: i32, down: i32): void {
  samplesAcross = across
  samplesDown = down
}

/** Takes the squares moved by a step of one pixel across and down. */
export function spreadSamples(xAcross: f32, yAcross: f32, xDown: f32, yDown: f32): void {
  for (let j = 0, at = 0; j < samplesDown; j++) {
    const t = (<f32>j + 0.5) / <f32>samplesDown - 0.5
    for (let i = 0; i < samplesAcross; i++, at += 8) {
      const s = (<f32>i + 0.5) / <f32>samplesAcross - 0.5
      store<f32>(at, s * xAcross + t * xDown, OFFSETS)
      store<f32>(at, s * yAcross + t * yDown, OFFSETS + 4)
    }
  }
}

/** Averages the inks under each listed pixel, two samples at a time. An ink is opaque or 0, so alpha weighs them. */
export function sampleEdges(listed: i32): void {
  const count = samplesAcross * samplesDown
  const alphaPerWeight: f32 = 0.5 / <f32>count
  const last = f32x4(<f32>width - 1, <f32>height - 1, <f32>width - 1, <f32>height - 1)
  const whole = f32x4.splat(WHOLE)
  /** Bytes for a step across and down the window, in 16 bits each. */
  const strides = i32x4.splat(4 | ((4 * width) << 16))
  const window = squares
  for (let entry = 0; entry < listed; entry += 4) {
    const pixel = load<i32>(entry, EDGES)
    if (load<i32>(pixel, LEVELS) & VARIES) continue
    const centre = v128.shuffle<f32>(v128.load32_splat(pixel, XS), v128.load32_splat(pixel, YS), 0, 4, 1, 5)
    let sums = i16x8.splat(0)
    let flags = 0
    for (let at = 0; at < 8 * count; at += 16) {
      const places = f32x4.pmin(last, f32x4.pmax(f32x4.splat(0), f32x4.add(centre, v128.load(at, OFFSETS))))
      const numbers = i32x4.sub(f32x4.add(f32x4.floor(places), whole), whole)
      const two = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(numbers, numbers), strides)
      const one = load<u32>(window + i32x4.extract_lane(two, 0))
      const other = load<u32>(window + i32x4.extract_lane(two, 1))
      sums = i16x8.add(sums, i16x8.add(v128.load8x8_u(one, 4 * INK), v128.load8x8_u(other, 4 * INK)))
      flags |= load<i32>(one, 4 * LEVEL) | load<i32>(other, 4 * LEVEL)
    }
    const total = f32x4.convert_i32x4_s(i32x4.add(i32x4.extend_low_i16x8_u(sums), i32x4.extend_high_i16x8_u(sums)))
    const weight = f32x4.extract_lane(total, 3)
    const faintest = <f32>(flags & SPECK) * ((255 * FAINTEST_DETAIL) / <f32>SPECK)
    const alpha = f32x4.pmax(f32x4.splat(weight * alphaPerWeight), f32x4.splat(faintest))
    const ink = inkOf(f32x4.mul(total, f32x4.splat(255 / weight)), f32x4.extract_lane(alpha, 0))
    store<i32>(pixel, ink & -(<i32>(weight > 0)), INKS)
  }
}
