import type { Job } from '../../jobs/job'
import type { NodeStore } from '../../region/node-store'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { align } from '../align/align'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { ClassPairs } from '../overlay/class-pairs'
import type { ValuePair } from '../overlay/combine'
import { descendLayers, type PairRule } from '../overlay/descend-layers'
import { loadPairKernel, type PairKernel } from '../overlay/pair-kernel'

export interface CrossTable {
  /** The grid whose cells are counted. */
  grid: RegionTree['grid']
  /** Areas are in this unit squared. Null for the units of a grid with no CRS. */
  unit: Ground['unit']
  /** Each pair that occurs, in the order of the legends, except empty with empty. */
  rows: (ValuePair & { cells: number; area: number })[]
}

/** The share by which a cell's area may differ from a plane's across a batch. */
const FLATNESS = 2e-9
/** Below this, measuring a block's corners costs more than a batch saves. */
const LEAST_BATCH_LEVEL = 4
/** The kernel's table has an entry for each possible pair. */
const MOST_BATCH_PAIRS = 1 << 22

class Tally implements PairRule {
  readonly needsFirst = false
  readonly needsSecond = false
  /** The cells and the area of each pair. */
  sums = new Float64Array(1024)
  private kernel: PairKernel | null = null
  private readonly stride: number
  private readonly possible: number

  constructor(
    private readonly pairs: ClassPairs,
    private readonly ground: Ground,
    layers: readonly RegionTree[],
  ) {
    this.stride = layers[1].legend.length + 1
    this.possible = (layers[0].legend.length + 1) * this.stride
  }

  async loadKernel(layers: readonly RegionTree[], job: Job): Promise<void> {
    if (this.possible <= MOST_BATCH_PAIRS) this.kernel = await loadPairKernel(layers, 16 * this.possible, job)
  }

  leaf(a: Slot, b: Slot, col: number, row: number, level: number): Slot {
    const place = this.placeOf(~a, ~b)
    const side = 1 << level
    this.sums[place] += side * side
    this.sums[place + 1] += this.ground.area(col, row, side, side)
    return EMPTY_LEAF
  }

  /** Where the area of a cell changes linearly across a block, its corners say all that is needed of the ground. */
  batch(_store: NodeStore, a: Slot, b: Slot, col: number, row: number, level: number): Slot | null {
    const { ground, kernel } = this
    if (!kernel || level < LEAST_BATCH_LEVEL) return null
    const side = 1 << level
    const last = side - 1
    const mean = ground.area(col, row, side, side) / (side * side)
    const nw = ground.area(col, row, 1, 1)
    const ne = ground.area(col + last, row, 1, 1)
    const sw = ground.area(col, row + last, 1, 1)
    const se = ground.area(col + last, row + last, 1, 1)
    const bend = Math.abs(nw + ne + sw + se - 4 * mean) + Math.abs(nw + se - ne - sw)
    if (!(bend < 4 * FLATNESS * mean)) return null
    const span = 2 * last * mean
    kernel.run.tally(
      kernel.tableAddress,
      a,
      b,
      this.stride,
      side,
      mean,
      (ne + se - nw - sw) / span,
      (sw + se - nw - ne) / span,
    )
    return EMPTY_LEAF
  }

  /** Takes in what the batches counted. */
  collect(): void {
    if (!this.kernel) return
    const counted = new Float64Array(this.kernel.run.memory.buffer, this.kernel.tableAddress)
    for (let pair = 1; pair < this.possible; pair++) {
      if (counted[2 * pair] === 0) continue
      const place = this.placeOf(Math.floor(pair / this.stride), pair % this.stride)
      this.sums[place] += counted[2 * pair]
      this.sums[place + 1] += counted[2 * pair + 1]
    }
  }

  private placeOf(first: number, second: number): number {
    const place = 2 * this.pairs.numberOf(first, second)
    if (place === this.sums.length) this.grow()
    return place
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.sums.length)
    larger.set(this.sums)
    this.sums = larger
  }
}

/** How much ground each class of one layer shares with each class of another, or with its empty cells. */
export async function crossTabulate(a: RegionTree, b: RegionTree, job: Job): Promise<CrossTable> {
  const layers = await align(a, b, 'either', job)
  const { grid } = layers[0]
  const ground = await groundOf(grid, job)
  const pairs = new ClassPairs(a.legend, b.legend)
  const tally = new Tally(pairs, ground, layers)
  await tally.loadKernel(layers, job)
  await descendLayers(layers, tally, 'Cross-tabulating', job)
  tally.collect()
  const rows = pairs
    .sorted()
    .filter((pair) => pair.a !== EMPTY || pair.b !== EMPTY)
    .map((pair) => {
      const [cells, area] = tally.sums.subarray(2 * pair.number)
      return { a: a.legend[pair.a - 1], b: b.legend[pair.b - 1], cells, area }
    })
  return { grid, unit: ground.unit, rows }
}
