import { withRoom } from '../grid/with-room'
import type { Slot } from './tree'

/**
 * Whole rows of a grid as runs of one slot:
 *
 *     row r owns the runs  rowStarts[r] .. rowStarts[r + 1]
 *     run i holds slots[i] from where the run before it ends (or column 0) up to column ends[i]
 *
 * A row's last run ends at the grid's side, and neighbouring runs differ.
 */
export interface Runs {
  ends: Int32Array
  slots: Int32Array
  rowStarts: Int32Array
  rowCount: number
}

/** Collects `Runs` from west to east and north to south. */
export class RowRuns implements Runs {
  ends: Int32Array = new Int32Array(256)
  slots: Int32Array = new Int32Array(256)
  rowStarts: Int32Array = new Int32Array(256)
  rowCount = 0
  private count = 0
  private rowStart = 0

  /** Carries the current row on to column `end`, which must lie beyond where it has reached. */
  add(end: number, slot: Slot): void {
    let run = this.count
    if (run > this.rowStart && this.slots[run - 1] === slot) run--
    else if (run === this.ends.length) this.grow()
    this.ends[run] = end
    this.slots[run] = slot
    this.count = run + 1
  }

  endRow(): void {
    if (++this.rowCount === this.rowStarts.length) this.rowStarts = withRoom(this.rowStarts, this.rowCount + 1)
    this.rowStarts[this.rowCount] = this.rowStart = this.count
  }

  clear(): void {
    this.rowCount = this.count = this.rowStart = 0
  }

  private grow(): void {
    this.ends = withRoom(this.ends, this.count + 1)
    this.slots = withRoom(this.slots, this.count + 1)
  }
}
