import { LEVEL_MASK } from '../block-layout'
import { brightnessOf, inkOver } from './inks'
import { addToList, FILLS, INKS, INSETS, LEVELS, OUTLINED, trimList } from './line'

/** CSS pixels: outlines fade in while a block's side grows from the first to the second. */
const OUTLINE_FROM: f32 = 5
const OUTLINE_FULL: f32 = 20

/** Pixels from a block's edge; 0 without outlines. */
let outlineReach: f32 = 0
let onClear = 0
let onDark = 0
let onLight = 0

/** The inks are for clear, dark and light blocks. */
export function setOutlines(reach: f32, clear: i32, dark: i32, light: i32): void {
  outlineReach = reach
  onClear = clear
  onDark = dark
  onLight = light
}

/** `cellPoints` is a cell's side in CSS pixels. */
export function outlineBlocks(count: i32, cellPoints: f32): void {
  if (outlineReach == 0) return
  const lowestLevel = <i32>(32 - clz(<u32>min<f32>(OUTLINE_FROM / cellPoints, 1e9)))
  let end = 0
  for (let at = 0; at < 4 * count; at += 16) {
    const isLarge = i32x4.ge_s(v128.and(v128.load(at, LEVELS), i32x4.splat(LEVEL_MASK)), i32x4.splat(lowestLevel))
    end = addToList(OUTLINED, end, at, v128.and(isLarge, f32x4.lt(v128.load(at, INSETS), f32x4.splat(outlineReach))))
  }
  end = trimList(OUTLINED, end, count)
  for (let entry = 0; entry < end; entry += 4) {
    const pixel = load<i32>(entry, OUTLINED)
    const level = load<i32>(pixel, LEVELS) & LEVEL_MASK
    const points = f32(1 << level) * cellPoints
    const fade = (points - OUTLINE_FROM) * (1 / (OUTLINE_FULL - OUTLINE_FROM))
    const strength = atMostOne(outlineReach - load<f32>(pixel, INSETS)) * sqrt(atMostOne(abs(fade)))
    const fill = load<i32>(pixel, FILLS)
    const ink = select(select(onDark, onLight, brightnessOf(fill) < 90), onClear, fill)
    store<i32>(pixel, inkOver(ink, strength, load<i32>(pixel, INKS)), INKS)
  }
}

/** The scalar `min` branches. */
function atMostOne(value: f32): f32 {
  return f32x4.extract_lane(f32x4.pmin(f32x4.splat(value), f32x4.splat(1)), 0)
}
