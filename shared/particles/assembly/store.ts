// The memory of one tree; ../tree/particle-tree.ts says what each column means. Each tree has its own instance.

export const EMPTY_LEAF = -1
export const ABSENT = -1
export const ROOT = 0

export let dimensions = 2
export let count = 0
export let bucket = 1
export let depth = 0
export let lastPinned = 0
export let capacity = 0

export let positions: usize = 0
export let velocities: usize = 0
export let ids: usize = 0
export let cells: usize = 0
export let previousCells: usize = 0
/** For methods that split leaves midway: a particle's new cell once it has moved, and its old one until then. */
export let heldCells: usize = 0
export let homes: usize = 0
export let levels: usize = 0
export let rest: usize = 0
export let members: usize = 0
export let skeleton: usize = 0
export let children: usize = 0
export let above: usize = 0
export let freeNodes: usize = 0
/** Four columns that an update method uses as it likes, each with an entry for every particle and a few more. */
export let scratch: usize = 0
export let columnBytes: usize = 0

/** Four counters of 64 bits. */
export const work = memory.data(32, 8)
export const LEVELS_CROSSED = 0
export const SWAPS = 1
export const SPLITS = 2
export const MERGES = 3

let end: usize = 0

function take(bytes: usize): usize {
  const start = end
  end += (bytes + 127) & ~63
  return start
}

/** Lays out all the memory that the tree will ever use, so that views of it stay good. False if there is not enough. */
export function create(axes: i32, particles: i32, bucketSize: i32, maxDepth: i32, pinned: i32, nodes: i32): bool {
  dimensions = axes
  count = particles
  bucket = bucketSize
  depth = maxDepth
  lastPinned = pinned
  capacity = nodes
  columnBytes = 4 * (count + 16)
  end = (__heap_base + 63) & ~63
  positions = take(2 * axes * columnBytes)
  velocities = take(2 * axes * columnBytes)
  cells = take(columnBytes * axes)
  previousCells = take(columnBytes * axes)
  heldCells = take(columnBytes * axes)
  ids = take(columnBytes)
  homes = take(columnBytes)
  levels = take(count + 1)
  rest = take(columnBytes)
  members = take(columnBytes)
  scratch = take(4 * columnBytes)
  skeleton = take((4 * (pinned + 1)) << axes)
  children = take((4 * nodes) << axes)
  above = take(4 * nodes)
  freeNodes = take(4 * nodes)
  return memory.grow(<i32>(end >> 16) + 1) >= 0
}

export function swapCells(): void {
  const older = previousCells
  previousCells = cells
  cells = older
}

export function addWork(counter: i32, amount: i64): void {
  store<i64>(work + (counter << 3), load<i64>(work + (counter << 3)) + amount)
}

export function get(column: usize, index: i32): i32 {
  return load<i32>(column + (index << 2))
}

export function set(column: usize, index: i32, value: i32): void {
  store<i32>(column + (index << 2), value)
}

/** The address of a particle's codes in a column of cells. */
export function cellOf(column: usize, particle: i32): usize {
  return column + ((particle * dimensions) << 2)
}

/** The bits in which two cells' codes differ. A particle has left its leaf if any is at or above the leaf's level. */
export function codeChange(a: usize, b: usize): i32 {
  const change = (load<i32>(a) ^ load<i32>(b)) | (load<i32>(a, 4) ^ load<i32>(b, 4))
  return dimensions === 3 ? change | (load<i32>(a, 8) ^ load<i32>(b, 8)) : change
}

export function copyCell(from: usize, to: usize): void {
  store<i64>(to, load<i64>(from))
  if (dimensions === 3) store<i32>(to, load<i32>(from, 8), 8)
}

/** Which child, itself of `level`, holds a cell: each code's bit of that level, moved up to its sign. */
export function childAt(cell: usize, level: i32): i32 {
  return i32x4.bitmask(i32x4.shl(v128.load(cell), 31 - level)) & ((1 << dimensions) - 1)
}

export function firstIn(slot: i32): i32 {
  return ~slot & 0xffffff
}

/** For an inner node this is 128 or more, so one sum over siblings tells whether they are leaves that may merge. */
export function countIn(slot: i32): i32 {
  return ~slot >>> 24
}
