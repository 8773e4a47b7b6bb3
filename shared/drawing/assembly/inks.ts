// Inks are as in ../blend.ts. Their channels are worked on as four f32, red first.
import { WHOLE } from './line'

function channelsOf(ink: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(ink))))
}

export function inkOf(colour: v128, alpha: f32): i32 {
  const rounded = f32x4.add(f32x4.replace_lane(colour, 3, alpha), f32x4.splat(WHOLE))
  return i32x4.extract_lane(i8x16.shuffle(rounded, rounded, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12), 0)
}

/** `top`, thinned to `coverage` from 0 to 1, laid over `bottom`. */
export function inkOver(top: i32, coverage: f32, bottom: i32): i32 {
  const topAlpha = <f32>(top >>> 24) * coverage
  const alpha = topAlpha + <f32>(bottom >>> 24) * (1 - topAlpha * (<f32>1 / 255))
  const under = channelsOf(bottom)
  return inkOf(
    f32x4.add(under, f32x4.mul(f32x4.sub(channelsOf(top), under), f32x4.splat(topAlpha / (alpha + 1e-6)))),
    alpha,
  )
}

/** From 0 to 255. */
export function brightnessOf(ink: i32): i32 {
  return (77 * (ink & 255) + 151 * ((ink >> 8) & 255) + 28 * ((ink >> 16) & 255)) >> 8
}
