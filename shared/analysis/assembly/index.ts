// Goes down one block of two trees, breadth first. Along a border, whether a quarter is a leaf is close to random, and
// a recursive descent spends its time on mispredicted branches. Here a node's four slots are one vector: all four are
// decided at once, and those to be opened are packed onto the end of a queue by a table.
//
// Slots are as in shared/region/tree.ts. Addresses are in bytes. overlay/pair-kernel.ts lays out the memory.

/** The inner nodes of a block of level 8, and room for a vector that is written past the last. */
const MOST_BLOCKS = 21845 + 4

const QUEUE_A = memory.data(4 * MOST_BLOCKS, 16)
const QUEUE_B = memory.data(4 * MOST_BLOCKS, 16)
/** For each block: in an overlay the slot that it became, in a tally the share by which its cells are above the mean. */
const NOTES = memory.data(4 * MOST_BLOCKS, 16)
/** For each block, four leaves or places in the queue. */
const QUARTERS = memory.data(16 * MOST_BLOCKS, 16)
const NODES = memory.data(16 * MOST_BLOCKS, 16)
/** By a set of lanes: the swizzle that packs them, and each one's place once packed. */
const PACKINGS = memory.data(16 * 16, 16)
const PLACES = memory.data(16 * 16, 16)

let first: usize = 0
let second: usize = 0
let nodes = 0

export function start(firstAddress: usize, secondAddress: usize): void {
  first = firstAddress
  second = secondAddress
  for (let lanes = 0; lanes < 16; lanes++) {
    for (let lane = 0, place = 0; lane < 4; lane++) {
      store<i32>(PLACES + 16 * lanes + 4 * lane, place)
      if ((lanes >> lane) & 1) store<i32>(PACKINGS + 16 * lanes + 4 * place++, 0x03020100 + 0x04040404 * lane)
    }
  }
}

/** The children of an inner node, or a leaf four times. */
function quartersOf(tree: usize, slot: i32): v128 {
  const leaf = slot >> 31
  return v128.bitselect(i32x4.splat(slot), v128.load(tree + ((slot & ~leaf) << 4)), i32x4.splat(leaf))
}

function gather(array: usize, indices: v128): v128 {
  let values = v128.load32_zero(array + (i32x4.extract_lane(indices, 0) << 2))
  values = v128.load32_lane(array + (i32x4.extract_lane(indices, 1) << 2), values, 1)
  values = v128.load32_lane(array + (i32x4.extract_lane(indices, 2) << 2), values, 2)
  return v128.load32_lane(array + (i32x4.extract_lane(indices, 3) << 2), values, 3)
}

function push(queue: usize, end: i32, values: v128, lanes: i32): void {
  v128.store(queue + 4 * end, i8x16.swizzle(values, v128.load(PACKINGS + 16 * lanes)))
}

/**
 * The table is `OverlayRule`'s. A stop is -1 if the result is empty wherever that tree is, and otherwise 0. Returns a
 * leaf, or one of the nodes at `nodesAddress`.
 */
export function overlay(table: usize, a: i32, b: i32, firstClasses: i32, firstStop: i32, secondStop: i32): i32 {
  const empty = i32x4.splat(-1)
  const classes = i32x4.splat(firstClasses)
  const firstStops = i32x4.splat(firstStop)
  const secondStops = i32x4.splat(secondStop)
  store<i32>(QUEUE_A, a)
  store<i32>(QUEUE_B, b)
  let end = 1
  for (let block = 0; block < end; block++) {
    const p = quartersOf(first, load<i32>(QUEUE_A + 4 * block))
    const q = quartersOf(second, load<i32>(QUEUE_B + 4 * block))
    const leaves = i32x4.shr_s(v128.and(p, q), 31)
    const emptyP = i32x4.eq(p, empty)
    const emptyQ = i32x4.eq(q, empty)
    const settled = v128.or(leaves, v128.or(v128.and(emptyP, firstStops), v128.and(emptyQ, secondStops)))
    const ofFirst = i32x4.add(v128.not(p), v128.andnot(classes, emptyQ))
    const ofSecond = v128.andnot(i32x4.add(v128.not(q), i32x4.shl(classes, 1)), firstStops)
    // Entry 0 of the table is the empty leaf, which is also what a stop gives.
    const results = gather(table, v128.and(v128.bitselect(ofSecond, ofFirst, emptyP), leaves))
    const opened = i32x4.bitmask(settled) ^ 15
    const places = i32x4.add(i32x4.splat(end), v128.load(PLACES + 16 * opened))
    v128.store(QUARTERS + 16 * block, v128.bitselect(results, places, settled))
    push(QUEUE_A, end, p, opened)
    push(QUEUE_B, end, q, opened)
    end += popcnt(opened)
  }
  // Quarters come later in the queue than their block, so a backward pass meets them first.
  let count = 0
  for (let block = end - 1; block >= 0; block--) {
    const quarters = v128.load(QUARTERS + 16 * block)
    const leaves = i32x4.shr_s(quarters, 31)
    const slots = v128.bitselect(quarters, gather(NOTES, v128.andnot(quarters, leaves)), leaves)
    const northWest = i32x4.extract_lane(slots, 0)
    const merges = i32x4.all_true(i32x4.eq(slots, i32x4.splat(northWest)))
    v128.store(NODES + 16 * count, slots)
    store<i32>(NOTES + 4 * block, select(northWest, count, merges))
    count += i32(!merges)
  }
  nodes = count
  return load<i32>(NOTES)
}

export function nodesAddress(): usize {
  return NODES
}

export function nodeCount(): i32 {
  return nodes
}

function addTo(table: usize, pair: i32, whole: v128, excess: f32): void {
  const address = table + (pair << 4)
  const scale = f64x2.replace_lane(f64x2.splat(1), 1, 1 + f64(excess))
  v128.store(address, f64x2.add(v128.load(address), f64x2.mul(whole, scale)))
}

/**
 * Adds cells and area to the table's entry `first class * stride + second class`; entry 0 also gets what is opened.
 * The area of a cell is `mean` in the middle, and grows by the shares `east` and `south` with each column and row.
 */
export function tally(table: usize, a: i32, b: i32, stride: i32, side: i32, mean: f64, east: f32, south: f32): void {
  const strides = i32x4.splat(stride)
  const slopes = f32x4.add(
    f32x4.mul(f32x4.splat(east), f32x4(-0.5, 0.5, -0.5, 0.5)),
    f32x4.mul(f32x4.splat(south), f32x4(-0.5, -0.5, 0.5, 0.5)),
  )
  store<i32>(QUEUE_A, a)
  store<i32>(QUEUE_B, b)
  store<f32>(NOTES, 0)
  for (let block = 0, end = 1, half = side >> 1; block < end; half >>= 1) {
    const cells = f64(half * half)
    const whole = f64x2(cells, cells * mean)
    const steps = f32x4.mul(slopes, f32x4.splat(f32(half)))
    for (const levelEnd = end; block < levelEnd; block++) {
      const p = quartersOf(first, load<i32>(QUEUE_A + 4 * block))
      const q = quartersOf(second, load<i32>(QUEUE_B + 4 * block))
      const leaves = i32x4.shr_s(v128.and(p, q), 31)
      const pairs = v128.and(i32x4.add(i32x4.mul(v128.not(p), strides), v128.not(q)), leaves)
      const excesses = f32x4.add(v128.load32_splat(NOTES + 4 * block), steps)
      addTo(table, i32x4.extract_lane(pairs, 0), whole, f32x4.extract_lane(excesses, 0))
      addTo(table, i32x4.extract_lane(pairs, 1), whole, f32x4.extract_lane(excesses, 1))
      addTo(table, i32x4.extract_lane(pairs, 2), whole, f32x4.extract_lane(excesses, 2))
      addTo(table, i32x4.extract_lane(pairs, 3), whole, f32x4.extract_lane(excesses, 3))
      const opened = i32x4.bitmask(leaves) ^ 15
      push(QUEUE_A, end, p, opened)
      push(QUEUE_B, end, q, opened)
      push(NOTES, end, excesses, opened)
      end += popcnt(opened)
    }
  }
}
