import { spreadBits } from '../grid/morton'
import { RadixSorter, withRoom } from '../grid/radix-sorter'
import type { Runs } from './row-runs'
import type { Slot } from './tree'

/** A record's three slots. They take the place of Lattanzi's border bits, which can tell only black from white. */
export const OWN = 0
export const EAST = 1
export const SOUTH = 2
const RECORD_SIZE = 3

/**
 * The border cells of a band, which is one row of square tiles of 2^level cells a side. A border cell is one whose
 * east or south neighbour differs from it, so a block without any is uniform.
 *
 * A cell's key is its tile's number followed by its Morton code in that tile; its item is its offset in `records`.
 */
export class BorderCells extends RadixSorter {
  records: Int32Array = new Int32Array(1024 * RECORD_SIZE)

  constructor(readonly level: number) {
    super()
  }

  override reserve(more: number): void {
    if (this.count + more <= this.keys.length) return
    super.reserve(more)
    this.records = withRoom(this.records, this.keys.length * RECORD_SIZE)
  }

  /** `row` counts from the top of the band. Room must have been reserved. */
  addCell(col: number, row: number, own: Slot, east: Slot, south: Slot): void {
    const { level, records } = this
    const index = this.count++
    const record = index * RECORD_SIZE
    this.keys[index] = ((col >> level) << (2 * level)) | spreadBits(col & ((1 << level) - 1)) | (spreadBits(row) << 1)
    this.items[index] = record
    records[record + OWN] = own
    records[record + EAST] = east
    records[record + SOUTH] = south
  }

  /** Replaces the list with the border cells of a band, by walking each row beside the row below it. */
  list(band: Runs, side: number): void {
    this.count = 0
    for (let row = 0; row < band.rowCount; row++) this.listRow(band, row, side)
  }

  private listRow({ ends, slots, rowStarts, rowCount }: Runs, row: number, side: number): void {
    let upper = rowStarts[row]
    // Tiles are filled one by one, so nothing below the band matters: its last row is compared with itself.
    let lower = row + 1 < rowCount ? rowStarts[row + 1] : upper
    for (let col = 0; col < side;) {
      const own = slots[upper]
      const south = slots[lower]
      const upperEnd = ends[upper]
      const lowerEnd = ends[lower]
      const end = Math.min(upperEnd, lowerEnd)
      upper += +(upperEnd === end)
      lower += +(lowerEnd === end)
      const east = end < side ? slots[upper] : own
      if (own !== south) {
        this.reserve(end - col)
        for (; col < end - 1; col++) this.addCell(col, row, own, own, south)
        this.addCell(col, row, own, east, south)
      } else if (own !== east) {
        this.reserve(1)
        this.addCell(end - 1, row, own, east, south)
      }
      col = end
    }
  }
}
