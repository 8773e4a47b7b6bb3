import { EMPTY, type RegionTree, type Slot } from '../../region/tree'
import { RunDeflater } from './write-deflate'
import type { PixelCoding } from './write-pixels'

export const TILE_LEVEL = 8
export const TILE_SIDE = 1 << TILE_LEVEL
/** Room for a row's runs and its end. Not a power of two, or all rows would compete for the same cache lines. */
const STRIDE = TILE_SIDE + 17

/** Compresses the subtree of one tile without making its pixels. */
export class TileEncoder {
  private readonly deflater: RunDeflater
  private readonly uniform = new Map<Slot, Uint8Array>()
  /** Row r's runs start at index `r * STRIDE`, and `ends[r]` is the index after its last. */
  private readonly starts = new Int32Array(TILE_SIDE * STRIDE)
  private readonly classes = new Int32Array(TILE_SIDE * STRIDE)
  private readonly ends = new Int32Array(TILE_SIDE)
  private readonly lastClass = new Int32Array(TILE_SIDE)

  constructor(
    private readonly tree: RegionTree,
    coding: PixelCoding,
  ) {
    this.deflater = new RunDeflater(coding, TILE_SIDE)
  }

  /** The result is valid until the next call. */
  encode(slot: Slot): Uint8Array {
    if (slot >= 0) return this.compress(slot)
    const bytes = this.uniform.get(slot) ?? this.compress(slot).slice()
    this.uniform.set(slot, bytes)
    return bytes
  }

  private compress(slot: Slot): Uint8Array {
    const side = Math.min(1 << this.tree.grid.depth, TILE_SIDE)
    this.lastClass.fill(-1)
    for (let row = 0; row < TILE_SIDE; row++) this.ends[row] = row * STRIDE
    if (slot < 0) this.startRuns(~slot, 0, 0, side)
    else this.listRuns(slot, 0, 0, side / 2)
    if (side < TILE_SIDE) {
      this.startRuns(EMPTY, side, 0, side)
      this.startRuns(EMPTY, 0, side, TILE_SIDE - side)
    }
    for (let row = 0; row < TILE_SIDE; row++) {
      this.starts[this.ends[row]] = TILE_SIDE
      this.compressRow(row)
    }
    return this.deflater.finish()
  }

  /** Morton order meets the blocks of any one row from west to east. */
  private listRuns(node: number, col: number, row: number, half: number): void {
    for (let q = 0; q < 4; q++) {
      const slot = this.tree.children[4 * node + q]
      const left = col + (q & 1) * half
      const top = row + (q >> 1) * half
      if (slot < 0) this.startRuns(~slot, left, top, half)
      else this.listRuns(slot, left, top, half >> 1)
    }
  }

  private startRuns(runClass: number, col: number, top: number, rows: number): void {
    const { lastClass } = this
    for (let row = top; row < top + rows; row++) {
      if (lastClass[row] === runClass) continue
      const run = this.ends[row]++
      this.starts[run] = col
      this.classes[run] = lastClass[row] = runClass
    }
  }

  private compressRow(row: number): void {
    const { starts, classes, deflater } = this
    let run = row * STRIDE
    // A row of one run is cheapest as a repeat of the pixel before, so like the first row it looks at no other.
    const alone = row === 0 || this.ends[row] === run + 1
    let above = alone ? run : run - STRIDE
    for (let col = 0; col < TILE_SIDE;) {
      const end = Math.min(starts[run + 1], starts[above + 1])
      deflater.add(classes[run], end - col, !alone && classes[run] === classes[above])
      if (starts[run + 1] === end) run++
      if (starts[above + 1] === end) above++
      col = end
    }
  }
}
