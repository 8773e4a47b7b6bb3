import { Column } from './column'

/** Rows as runs of one slot, laid out as ../row-runs.ts says. `rowStarts` has one entry more than there are rows. */
@unmanaged
export class Runs {
  ends: Column<i32> = new Column<i32>()
  slots: Column<i32> = new Column<i32>()
  rowStarts: Column<i32> = new Column<i32>()
  private rowStart: i32 = 0

  clear(): void {
    this.ends.length = this.slots.length = this.rowStarts.length = this.rowStart = 0
    this.rowStarts.push(0)
  }

  /** Carries the current row on to column `end`, which must lie beyond where it has reached. */
  @inline
  add(end: i32, slot: i32): void {
    const last = this.ends.length - 1
    if (last >= this.rowStart && this.slots.items[last] == slot) this.ends.items[last] = end
    else {
      this.ends.push(end)
      this.slots.push(slot)
    }
  }

  endRow(): void {
    this.rowStarts.push((this.rowStart = this.ends.length))
  }
}
