// Lattanzi's fill (1989, chapter 2): turns sorted border cells into a tree in one pass, with no neighbour search.
//
// It visits, in Morton order, each border cell and the largest blocks that fit between them. Such a block is uniform,
// so it has the colour of its top-left cell. That cell is the corner of exactly one largest node, and the block to its
// west or north has already left its colour in the table, under that node's level and quadrant.
import { cells, EAST, MAX_FILL_LEVEL, OWN, records, SOUTH } from './border-cells'
import { Items } from './column'
import { onBlock } from './host'
import { join, nodes } from './nodes'
import { itemOf, keyOf } from './pairs'

const COLUMN_BITS = 0x55555555
const ROW_BITS = 0x2aaaaaaa
const SE = 3
const ENTRIES = 4 * (MAX_FILL_LEVEL + 1)

/** Entry `4 * level + quadrant` is the colour expected there next. */
export const table = changetype<Items<i32>>(memory.data(4 * ENTRIES, 16))
/** Finished subtrees that wait for their SE sibling, laid out like the table. */
const siblings = changetype<Items<i32>>(memory.data(4 * ENTRIES, 16))

/** The first border cell that has not been used. */
export let nextCell = 0

export function startFilling(): void {
  nextCell = 0
}

/** Builds one tile of the strip from the border cells at `nextCell`. `corner` is the colour of its top-left cell. */
export function fillTile(tile: i32, tileLevel: i32, corner: i32): i32 {
  return inline.always(fill(tile, tileLevel, corner, false))
}

/** The same, telling the host of each block. */
export function traceTile(tile: i32, tileLevel: i32, corner: i32): i32 {
  return inline.always(fill(tile, tileLevel, corner, true))
}

function fill(tile: i32, tileLevel: i32, corner: i32, traced: bool): i32 {
  const pairs = cells.items
  const slots = records.items
  const cellCount = 1 << (2 * tileLevel)
  const firstKey = tile << (2 * tileLevel)
  nodes.reserve(cellCount)
  let next = nextCell
  let slot = corner
  for (let entry = 0; entry < ENTRIES; entry++) table[entry] = corner

  for (let morton = 0; morton < cellCount;) {
    // Border cells and blocks follow each other at random, so both are worked out and one is picked with no branch.
    const gap = min(keyOf(pairs[next]) - firstKey, cellCount) - morton
    const isBorder = gap == 0
    const record = itemOf(pairs[next])
    const entry = inline.always(entryAt(morton | cellCount))
    const expected = table[entry]
    slot = select(slots[record + OWN], expected, isBorder)
    const east = select(slots[record + EAST], expected, isBorder)
    const south = select(slots[record + SOUTH], expected, isBorder)
    next += i32(isBorder)
    // A block is as large as its corner's alignment and the gap to the next border cell both allow.
    const level = min(entry >> 2, (31 - clz(gap | 1)) >> 1)

    // Setting the other axis's bits lets a carry run through them, which steps one coordinate of a Morton code.
    // A step out of the parent writes an entry that this parent has finished with, and that is written again in time.
    const size = 1 << (2 * level)
    table[inline.always(entryAt((((morton | ROW_BITS) + size) & COLUMN_BITS) | (morton & ROW_BITS)))] = east
    table[inline.always(entryAt((((morton | COLUMN_BITS) + 2 * size) & ROW_BITS) | (morton & COLUMN_BITS)))] = south
    if (traced) onBlock(morton, level, slot)

    let path = morton >> (2 * level)
    let row = 4 * level
    for (; (path & 3) == SE; path >>= 2, row += 4) {
      slot = inline.always(join(i32x4(siblings[row], siblings[row + 1], siblings[row + 2], slot)))
    }
    siblings[row + (path & 3)] = slot
    morton += size
  }
  nextCell = next
  return slot
}

/** The table entry of the largest node whose top-left cell has this code, which must not be 0. */
function entryAt(morton: i32): i32 {
  const shift = ctz(morton) & ~1
  return 2 * shift + ((morton >> shift) & 3)
}
