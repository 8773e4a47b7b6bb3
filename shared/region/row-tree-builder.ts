import { bandLevelFor, type BandFolder, type FoldingExports } from './band-folder'
import { loadRegionKernel } from './kernel'
import type { NodeStore } from './node-store'
import { RowRuns, type Runs } from './row-runs'
import { EMPTY_LEAF, type Slot } from './tree'

/** Builds a tree from a grid's rows, given as runs from the top down. It holds one band at a time, never the raster. */
export class RowTreeBuilder {
  private readonly band = new RowRuns()
  private readonly bandLevel: number
  /** Absent for a grid of one cell, whose only slot is the root. */
  private readonly above?: { folder: BandFolder<FoldingExports>; builder: RowTreeBuilder }
  private rowsDone = 0

  /** A shared folder must fill the same store. */
  constructor(
    private readonly depth: number,
    store: NodeStore,
    sharedFolder?: BandFolder<FoldingExports>,
  ) {
    this.bandLevel = bandLevelFor(depth)
    if (depth === 0) return
    const folder = sharedFolder ?? loadRegionKernel(store)
    this.above = { folder, builder: new RowTreeBuilder(depth - this.bandLevel, store, folder) }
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
    const { folder, builder } = above
    const runCount = band.rowStarts[band.rowCount]
    const tiles = folder.fold((run) => {
      folder.put(run.bandEnds, band.ends.subarray(0, runCount))
      folder.put(run.bandSlots, band.slots.subarray(0, runCount))
      folder.put(run.bandRowStarts, band.rowStarts.subarray(0, band.rowCount + 1))
      run.foldBand(this.depth, this.bandLevel, false)
    })
    band.clear()
    builder.addRows(tiles)
  }

  addRows({ ends, slots, rowStarts, rowCount }: Runs): void {
    for (let row = 0; row < rowCount; row++) {
      for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) this.band.add(ends[run], slots[run])
      this.endRow()
    }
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
