import { BandFolder, bandLevelFor } from './band-folder'
import type { NodeStore } from './node-store'
import { RowRuns } from './row-runs'
import { EMPTY_LEAF, type Slot } from './tree'

/** Builds a tree from a grid's rows, given as runs from the top down. It holds one band at a time, never the raster. */
export class RowTreeBuilder {
  private readonly band = new RowRuns()
  private readonly bandLevel: number
  /** Absent for a grid of one cell, whose only slot is the root. */
  private readonly above?: { folder: BandFolder; builder: RowTreeBuilder }
  private rowsDone = 0

  constructor(
    private readonly depth: number,
    store: NodeStore,
  ) {
    this.bandLevel = bandLevelFor(depth)
    if (depth === 0) return
    this.above = {
      folder: new BandFolder(depth, this.bandLevel, store),
      builder: new RowTreeBuilder(depth - this.bandLevel, store),
    }
  }

  /** Carries the current row on to column `end`, which must lie beyond where it has reached. */
  add(end: number, slot: Slot): void {
    this.band.add(end, slot)
  }

  /** The row must have reached the grid's side. */
  endRow(): void {
    const { band, above } = this
    band.endRow()
    this.rowsDone++
    if (!above || band.rowCount < 1 << this.bandLevel) return
    above.folder.fold(band, above.builder.band)
    above.builder.endRow()
    band.clear()
  }

  /** Leaves the rows before `row` empty, at no cost for whole bands. */
  skipTo(row: number): void {
    while (this.rowsDone < row) {
      const wholeBands = row >> this.bandLevel
      if (this.above && this.band.rowCount === 0 && wholeBands << this.bandLevel > this.rowsDone) {
        this.above.builder.skipTo(wholeBands)
        this.rowsDone = wholeBands << this.bandLevel
      } else {
        this.add(1 << this.depth, EMPTY_LEAF)
        this.endRow()
      }
    }
  }

  /** Leaves any remaining rows empty, and returns the root. */
  finish(): Slot {
    this.skipTo(1 << this.depth)
    return this.above ? this.above.builder.finish() : this.band.slots[0]
  }
}
