// Lays out the part of a tree under a patch as a raster of squares, each with the address of the block that covers it.
// The walk goes a level at a time. Nearly every node of a large tree misses the cache, and the processor can wait for
// many at once only if none depends on the one before.
import { BLOCK_WORDS, LEVEL, MOST_SQUARES, SLOT } from '../block-layout'
import { fetchChildren } from './host'

const BLOCK_BYTES = 4 * BLOCK_WORDS

// No two nodes of a level, and no two blocks, share a square, so nothing here outnumbers the squares.
export const squares = heap.alloc(4 * MOST_SQUARES)
/** The first is clear, and stands for what is off the grid. */
export const blocks = heap.alloc(BLOCK_BYTES * (MOST_SQUARES + 1))
export const wanted = heap.alloc(4 * MOST_SQUARES)
export const fetched = heap.alloc(16 * MOST_SQUARES)
/** The top left corners of the nodes that are wanted, and of their parents, as two f64. */
let corners = heap.alloc(16 * MOST_SQUARES)
let parentCorners = heap.alloc(16 * MOST_SQUARES)

export let width = 0
export let height = 0
/** Left, top, right and bottom of the grid. */
export let gridBox = f32x4.splat(0)

let stopLevel = 0
let blocksEnd: usize = 0
let wantedCount = 0

export function openWindow(across: i32, down: i32, smallestLevel: i32): void {
  width = across
  height = down
  stopLevel = smallestLevel
}

/** The root's corner and side are in squares. Returns the number of blocks, with the clear one. */
export function layOut(root: i32, depth: i32, left: f64, top: f64, side: f64): i32 {
  gridBox = f32x4(<f32>left, <f32>top, <f32>(left + side), <f32>(top + side))
  if (left > 0 || top > 0 || left + side < width || top + side < height) {
    for (let at = 0; at < width * height; at++) store<u32>(squares + 4 * at, blocks)
  }
  blocksEnd = blocks + BLOCK_BYTES
  wantedCount = 0
  place(root, left, top, side, depth)
  for (let level = depth - 1; wantedCount > 0; level--) {
    const count = wantedCount
    const parents = corners
    corners = parentCorners
    parentCorners = parents
    fetchChildren(count, level + 1)
    wantedCount = 0
    side /= 2
    for (let node = 0; node < count; node++) {
      const x = load<f64>(parents + 16 * node)
      const y = load<f64>(parents + 16 * node, 8)
      const children = fetched + 16 * node
      place(load<i32>(children), x, y, side, level)
      place(load<i32>(children, 4), x + side, y, side, level)
      place(load<i32>(children, 8), x, y + side, side, level)
      place(load<i32>(children, 12), x + side, y + side, side, level)
    }
  }
  return <i32>(blocksEnd - blocks) / BLOCK_BYTES
}

function place(slot: i32, x: f64, y: f64, side: f64, level: i32): void {
  const corner = f64x2(x, y)
  const box = f32x4(<f32>x, <f32>y, <f32>(x + side), <f32>(y + side))
  const size = f32x4(<f32>width, <f32>height, <f32>width, <f32>height)
  const clipped = i32x4.trunc_sat_f32x4_s(f32x4.pmin(f32x4.pmax(box, f32x4.splat(0)), size))
  const left = i32x4.extract_lane(clipped, 0)
  const top = i32x4.extract_lane(clipped, 1)
  const across = i32x4.extract_lane(clipped, 2) - left
  const down = i32x4.extract_lane(clipped, 3) - top
  if (across * down == 0) return
  if (slot >= 0 && level > stopLevel) {
    store<i32>(wanted + 4 * wantedCount, slot)
    v128.store(corners + 16 * wantedCount++, corner)
    return
  }
  const block = blocksEnd
  blocksEnd += BLOCK_BYTES
  v128.store(block, box)
  store<i32>(block, slot, 4 * SLOT)
  store<i32>(block, level, 4 * LEVEL)
  cover(squares + 4 * (top * width + left), across, down, block)
}

function cover(start: usize, across: i32, down: i32, block: usize): void {
  const stride = 4 * width
  const last = 4 * (across - 4)
  const four = i32x4.splat(<i32>block)
  for (const end = start + down * stride; start < end; start += stride) {
    if (last < 0) {
      for (let i = 0; i < across; i++) store<u32>(start + 4 * i, block)
    } else {
      for (let at = 0; at < last; at += 16) v128.store(start + at, four)
      v128.store(start + last, four)
    }
  }
}
