import { EAST, OWN, SOUTH, type BorderCells } from './border-cells'
import type { NodeStore } from './node-store'
import type { Slot } from './tree'

const COLUMN_BITS = 0x55555555
const ROW_BITS = 0x2aaaaaaa
const SE = 3

/** Called after each block, before merging. `table[4 * level + quadrant]` is the colour expected there next. */
export type FillObserver = (block: { morton: number; level: number; colour: Slot }, table: Int32Array) => void

/**
 * Lattanzi's fill (1989, chapter 2): turns sorted border cells into a tree in one pass, with no neighbour search.
 *
 * It visits, in Morton order, each border cell and the largest blocks that fit between them. Such a block is uniform,
 * so it has the colour of its top-left cell. That cell is the corner of exactly one largest node, and the block to its
 * west or north has already left its colour in the table, under that node's level and quadrant.
 */
export class ColourTableFill {
  /** The first border cell that has not been used. */
  next = 0
  private readonly table: Int32Array
  /** Finished subtrees that wait for their SE sibling, laid out like the table. */
  private readonly siblings: Int32Array

  constructor(
    private readonly cells: BorderCells,
    private readonly store: NodeStore,
    private readonly observer: FillObserver | null = null,
  ) {
    this.table = new Int32Array(4 * (cells.level + 1))
    this.siblings = new Int32Array(4 * (cells.level + 1))
  }

  /** Builds one tile of the band from the border cells at `next`. `corner` is the colour of its top-left cell. */
  fillTile(tile: number, corner: Slot): Slot {
    const { table, siblings, store, observer } = this
    const { keys, items, records, count, level: tileLevel } = this.cells
    const cellCount = 1 << (2 * tileLevel)
    const firstKey = tile << (2 * tileLevel)
    let next = this.next
    let border = next < count ? Math.min(keys[next] - firstKey, cellCount) : cellCount
    let slot = corner
    table.fill(corner)

    for (let morton = 0; morton < cellCount;) {
      let level = 0
      let east: Slot
      let south: Slot
      if (morton === border) {
        const record = items[next++]
        slot = records[record + OWN]
        east = records[record + EAST]
        south = records[record + SOUTH]
        border = next < count ? Math.min(keys[next] - firstKey, cellCount) : cellCount
      } else {
        const entry = entryAt(morton | cellCount)
        // The block is as large as its corner's alignment and the gap to the next border cell both allow.
        level = Math.min(entry >> 2, (31 - Math.clz32(border - morton)) >> 1)
        slot = east = south = table[entry]
      }

      // Setting the other axis's bits lets a carry run through them, which steps one coordinate of a Morton code.
      // A step out of the parent writes an entry that this parent has finished with, and that is written again in time.
      const size = 1 << (2 * level)
      table[entryAt((((morton | ROW_BITS) + size) & COLUMN_BITS) | (morton & ROW_BITS))] = east
      table[entryAt((((morton | COLUMN_BITS) + 2 * size) & ROW_BITS) | (morton & COLUMN_BITS))] = south
      if (observer !== null) observer({ morton, level, colour: slot }, table)

      let path = morton >> (2 * level)
      let row = 4 * level
      for (; (path & 3) === SE; path >>= 2, row += 4) {
        slot = store.join(siblings[row], siblings[row + 1], siblings[row + 2], slot)
      }
      siblings[row + (path & 3)] = slot
      morton += size
    }
    this.next = next
    return slot
  }
}

/** The table entry of the largest node whose top-left cell has this code, which must not be 0. */
function entryAt(morton: number): number {
  const shift = (31 - Math.clz32(morton & -morton)) & ~1
  return 2 * shift + ((morton >> shift) & 3)
}
