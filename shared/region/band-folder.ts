import { ColumnKernel, type Column, type ColumnExports } from './column-kernel'
import type { NodeStore } from './node-store'
import type { Runs } from './row-runs'

/** Bands of 256 rows keep their border cells in the processor's cache from listing to filling. */
const PREFERRED_BAND_LEVEL = 8
/** A band is at least one patch high, unless the whole grid is lower. */
const LEAST_BAND_LEVEL = 2

/** A band is 2^level rows. Its cells' keys take `depth + level` bits, and must fit 31. */
export function bandLevelFor(depth: number, fewestBands = 1): number {
  const thinEnough = Math.max(Math.floor(depth - Math.log2(fewestBands)), LEAST_BAND_LEVEL)
  return Math.min(depth, PREFERRED_BAND_LEVEL, 31 - depth, thinEnough)
}

type RunColumn = `${'band' | 'tile'}${'Ends' | 'Slots' | 'RowStarts'}`

/** See assembly/folding.ts. */
export interface FoldingExports extends ColumnExports, Record<RunColumn, Column> {
  numberNodesFrom(number: number): void
  flushNodes(): void
  clearTiles(): void
  foldBand(depth: number, level: number, packs: boolean): void
}

/**
 * A kernel that folds each band of rows into one row of a coarser grid, whose cells are the band's square tiles and
 * whose slots are those tiles' subtrees. Folding the coarser rows in turn ends with a single slot, the root.
 */
export class BandFolder<Exports extends FoldingExports> extends ColumnKernel<Exports> {
  constructor(
    base64: string,
    readonly store: NodeStore,
    onBlock: (morton: number, level: number, colour: number) => void = () => {},
  ) {
    super(base64, {
      onBlock,
      takeNodes: (address, count) => store.append(new Int32Array(this.run.memory.buffer, address >>> 0, 4 * count)),
    })
  }

  /** The coarser rows of the bands that `work` folds. Their new nodes go to the store, unless they are packed. */
  fold(work: (run: Exports) => void): Runs {
    const { run } = this
    run.numberNodesFrom(this.store.count)
    run.clearTiles()
    work(run)
    run.flushNodes()
    const copyOf = (column: Column): Int32Array => this.view(column, Int32Array).slice()
    const rowStarts = copyOf(run.tileRowStarts)
    return { ends: copyOf(run.tileEnds), slots: copyOf(run.tileSlots), rowStarts, rowCount: rowStarts.length - 1 }
  }
}
