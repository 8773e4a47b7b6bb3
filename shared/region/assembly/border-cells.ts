// A border cell is one whose east or south neighbour differs from it, so a block without any is uniform.
// To the fill, each patch of border-patches.ts is one cell.
import { Column, Items } from './column'
import { Pair, pairOf, sortPairs } from './pairs'

/** A record's three slots. They take the place of Lattanzi's border bits, which can tell only black from white. */
export const OWN = 0
export const EAST = 1
export const SOUTH = 2
const RECORD_SIZE = 3

/** Cells are listed for this many columns at a time, which bounds their number whatever the grid's side. */
export const STRIP_LEVEL = 14

/** The fill takes at most 2^6 cells a side. */
export const MAX_FILL_LEVEL = 6

/** A key is the cell's tile within the strip, followed by its Morton code in that tile. An item is a record's offset. */
export const cells = new Column<Pair>()
export const records = new Column<i32>()

/** Bit i of the index, moved to bit 2i. */
const spread = changetype<Items<u16>>(memory.data(2 << MAX_FILL_LEVEL, 2))
for (let i = 1; i < 1 << MAX_FILL_LEVEL; i++) spread[i] = <u16>((spread[i >> 1] << 2) | (i & 1))

/** `row` counts from the top of the band, and `level` is that of its tiles. */
export function addCell(col: i32, row: i32, level: i32, own: i32, east: i32, south: i32): void {
  const tile = (col & ((1 << STRIP_LEVEL) - 1)) >> level
  const record = records.length
  cells.push(pairOf((tile << (2 * level)) | spread[col & ((1 << level) - 1)] | ((<i32>spread[row]) << 1), record))
  const slots = records.reserve(RECORD_SIZE)
  slots[record + OWN] = own
  slots[record + EAST] = east
  slots[record + SOUTH] = south
  records.length = record + RECORD_SIZE
}

/** Puts the cells in Morton order, and ends the list with a key that lies beyond every tile. */
export function sortCells(bits: i32): void {
  sortPairs(cells, bits)
  cells.push(pairOf(i32.MAX_VALUE, 0))
  // The fill reads the last pair's record, though it never uses it.
  records.reserve(RECORD_SIZE)
}
