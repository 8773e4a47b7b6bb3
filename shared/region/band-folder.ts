import { BorderCells } from './border-cells'
import { ColourTableFill } from './colour-table-fill'
import type { NodeStore } from './node-store'
import type { RowRuns, Runs } from './row-runs'

/** Bands of 256 rows keep their border cells in the processor's cache from listing to filling. */
const PREFERRED_BAND_LEVEL = 8

/** A band is 2^level rows. Its cells' keys take `depth + level` bits, and must fit 31. */
export function bandLevelFor(depth: number): number {
  return Math.min(depth, PREFERRED_BAND_LEVEL, 31 - depth)
}

/**
 * Folds a band of rows into one row of a coarser grid, whose cells are the band's square tiles and whose slots are
 * those tiles' subtrees. Folding the coarser rows in turn ends with a single slot, the root.
 */
export class BandFolder {
  private readonly cells: BorderCells
  private readonly fill: ColourTableFill

  constructor(
    private readonly depth: number,
    private readonly level: number,
    store: NodeStore,
  ) {
    this.cells = new BorderCells(level)
    this.fill = new ColourTableFill(this.cells, store)
  }

  /** Adds the runs of the coarser row to `into`, and leaves that row open. */
  fold(band: Runs, into: RowRuns): void {
    const { depth, level, cells, fill } = this
    cells.list(band, 1 << depth)
    cells.sort(depth + level)
    fill.next = 0

    const tileCount = 1 << (depth - level)
    let topRun = 0
    for (let tile = 0; tile < tileCount;) {
      while (band.ends[topRun] <= tile << level) topRun++
      const corner = band.slots[topRun]
      const busyTile = fill.next < cells.count ? cells.keys[fill.next] >> (2 * level) : tileCount
      if (busyTile > tile) {
        tile = busyTile
        into.add(tile, corner)
      } else {
        const subtree = fill.fillTile(tile, corner)
        into.add(++tile, subtree)
      }
    }
  }
}
