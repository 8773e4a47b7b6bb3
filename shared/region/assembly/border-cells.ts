// A border cell is one whose east or south neighbour differs from it, so a block without any is uniform.
import { Column, Items } from './column'
import { Pair, pairOf, sortPairs } from './pairs'
import { Runs } from './runs'

/** A record's three slots. They take the place of Lattanzi's border bits, which can tell only black from white. */
export const OWN = 0
export const EAST = 1
export const SOUTH = 2
const RECORD_SIZE = 3

/** Cells are listed for this many columns at a time, which bounds their number whatever the grid's side. */
export const STRIP_LEVEL = 16

/** Tiles have at most 2^8 cells a side. */
export const MAX_TILE_LEVEL = 8

/** A key is the cell's tile within the strip, followed by its Morton code in that tile. An item is a record's offset. */
export const cells = new Column<Pair>()
export const records = new Column<i32>()

/** Bit i of the index, moved to bit 2i. */
const spread = changetype<Items<u16>>(memory.data(2 << MAX_TILE_LEVEL, 2))
for (let i = 1; i < 1 << MAX_TILE_LEVEL; i++) spread[i] = <u16>((spread[i >> 1] << 2) | (i & 1))

/** Where each row's walk has got to: its column, and the runs there in that row and in the row below. */
const walks = changetype<Items<i32>>(memory.data(12 << MAX_TILE_LEVEL, 4))

export function startWalks(band: Runs): void {
  const rowStarts = band.rowStarts.items
  const lastRow = band.rowStarts.length - 2
  for (let row = 0; row <= lastRow; row++) {
    walks[3 * row] = 0
    walks[3 * row + 1] = rowStarts[row]
    // Tiles are filled one by one, so nothing below the band matters: its last row is compared with itself.
    walks[3 * row + 2] = rowStarts[min(row + 1, lastRow)]
  }
}

/** Replaces the list with a band's border cells in the strip that ends at `until`. Gives the next column with any. */
export function listCells(band: Runs, level: i32, until: i32, side: i32): i32 {
  cells.length = records.length = 0
  let nextBusy = side
  for (let row = 0; row < 1 << level; row++) nextBusy = min(nextBusy, walkRow(band, row, level, until, side))
  return nextBusy
}

function walkRow(band: Runs, row: i32, level: i32, until: i32, side: i32): i32 {
  const ends = band.ends.items
  const slots = band.slots.items
  let col = walks[3 * row]
  let upper = walks[3 * row + 1]
  let lower = walks[3 * row + 2]
  let nextBusy = side
  while (col < side) {
    const own = slots[upper]
    const south = slots[lower]
    const end = min(ends[upper], ends[lower])
    if (end > until) {
      if (own != south) for (; col < until; col++) inline.always(addCell(col, row, level, own, own, south))
      if (own != south || end < side) nextBusy = own != south ? col : end - 1
      break
    }
    upper += i32(ends[upper] == end)
    lower += i32(ends[lower] == end)
    const east = end < side ? slots[upper] : own
    if (own != south) for (; col < end - 1; col++) inline.always(addCell(col, row, level, own, own, south))
    if ((own ^ south) | (own ^ east)) inline.always(addCell(end - 1, row, level, own, east, south))
    col = end
  }
  walks[3 * row] = col
  walks[3 * row + 1] = upper
  walks[3 * row + 2] = lower
  return nextBusy
}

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
