// What is known of the line of pixels being painted: arrays with a word for each, and room for a last group of four.
import { LARGEST_TILE } from '../block-layout'

const BYTES = 4 * (LARGEST_TILE + 4)

/** The centres, in squares, as f32. */
export const XS = memory.data(BYTES, 16)
export const YS = memory.data(BYTES, 16)
/** The block at the centre: its address, its ink there, its class, its level and flags, and the pixels to its edge. */
export const BLOCKS = memory.data(BYTES, 16)
export const FILLS = memory.data(BYTES, 16)
export const CLASSES = memory.data(BYTES, 16)
export const LEVELS = memory.data(BYTES, 16)
export const INSETS = memory.data(BYTES, 16)
export const INKS = memory.data(BYTES, 16)

/** Lists of places in those arrays: the pixels that are not well inside a plain leaf, and those with an outline. */
export const EDGES = memory.data(BYTES, 16)
export const OUTLINED = memory.data(BYTES, 16)

/** Adding this to a number from 0 to 2^23 rounds it into the low bits, which is quicker than converting it. */
export const WHOLE: f32 = 8388608

/** For each set of four lanes, the offsets of those in it. */
const PLACES_OF_LANES = memory.data(16 * 16, 16)
for (let lanes = 0; lanes < 16; lanes++) {
  for (let lane = 0, at = 16 * lanes; lane < 4; lane++) {
    store<i32>(at, 4 * lane, PLACES_OF_LANES)
    at += 4 * ((lanes >> lane) & 1)
  }
}

/** Adds those of the four pixels from place `at` whose lanes are set. Takes and returns the list's size in bytes. */
export function addToList(list: usize, size: i32, at: i32, chosen: v128): i32 {
  const lanes = i32x4.bitmask(chosen)
  v128.store(list + size, i32x4.add(i32x4.splat(at), v128.load(16 * lanes, PLACES_OF_LANES)))
  return size + 4 * popcnt(lanes)
}

/** Drops what the last group of four added beyond a line of `count` pixels. */
export function trimList(list: usize, size: i32, count: i32): i32 {
  while (size > 0 && load<i32>(list + size - 4) >= 4 * count) size -= 4
  return size
}
