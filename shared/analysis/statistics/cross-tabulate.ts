import type { Job } from '../../jobs/job'
import type { NodeStore } from '../../region/node-store'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { align } from '../align/align'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { ClassPairs } from '../overlay/class-pairs'
import type { ValuePair } from '../overlay/combine'
import { descendLayers, type PairRule } from '../overlay/descend-layers'
import { BATCH_NODES, quarterOf, type PairQueue } from '../overlay/pair-queue'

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

class Tally implements PairRule {
  readonly needsFirst = false
  readonly needsSecond = false
  /** The cells and the area of each pair. */
  sums = new Float64Array(1024)
  /** For each block of a batch, the mean area of its cells. */
  private readonly cellAreas = new Float64Array(BATCH_NODES)

  constructor(
    private readonly pairs: ClassPairs,
    private readonly ground: Ground,
  ) {}

  leaf(a: Slot, b: Slot, col: number, row: number, level: number): Slot {
    const side = 1 << level
    this.add(a, b, side * side, this.ground.area(col, row, side, side))
    return EMPTY_LEAF
  }

  /** Where the area of a cell changes linearly, a quarter's follows from its block's, and the ground is not asked. */
  batch(queue: PairQueue, _store: NodeStore, col: number, row: number, level: number): Slot | null {
    if (level < LEAST_BATCH_LEVEL) return null
    const { ground } = this
    const side = 1 << level
    const last = side - 1
    const mean = ground.area(col, row, side, side) / (side * side)
    const nw = ground.area(col, row, 1, 1)
    const ne = ground.area(col + last, row, 1, 1)
    const sw = ground.area(col, row + last, 1, 1)
    const se = ground.area(col + last, row + last, 1, 1)
    const bend = Math.abs(nw + ne + sw + se - 4 * mean) + Math.abs(nw + se - ne - sw)
    if (!(bend <= 4 * FLATNESS * mean)) return null
    this.cellAreas[0] = mean
    const [eastward, southward] = [(ne + se - nw - sw) / (2 * last), (sw + se - nw - ne) / (2 * last)]
    for (let start = 0, end = 1, half = side / 2; start < end; half /= 2) {
      const next = this.openLevel(queue, start, end, half * half, eastward * half, southward * half)
      start = end
      end = next
    }
    return EMPTY_LEAF
  }

  /** Opens the blocks from `start` to `stop`, and returns the queue's new end. The steps are from quarter to quarter. */
  private openLevel(queue: PairQueue, start: number, stop: number, cells: number, east: number, south: number): number {
    const { slots, first, second } = queue
    const { cellAreas } = this
    let end = stop
    for (let block = start; block < stop; block++) {
      const a = slots[2 * block]
      const b = slots[2 * block + 1]
      const northWest = cellAreas[block] - (east + south) / 2
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        const p = quarterOf(first, a, quadrant)
        const q = quarterOf(second, b, quadrant)
        const cellArea = northWest + (quadrant & 1) * east + (quadrant >> 1) * south
        // A quarter that must be opened is added to empty with empty, which is never listed.
        const opens = ~((p & q) >> 31)
        this.add(p | opens, q | opens, cells, cells * cellArea)
        slots[2 * end] = p
        slots[2 * end + 1] = q
        cellAreas[end] = cellArea
        end -= opens
      }
    }
    return end
  }

  private add(a: Slot, b: Slot, cells: number, area: number): void {
    const place = 2 * this.pairs.numberOf(~a, ~b)
    if (place === this.sums.length) this.grow()
    this.sums[place] += cells
    this.sums[place + 1] += area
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
  const tally = new Tally(pairs, ground)
  await descendLayers(layers, tally, 'Cross-tabulating', job)
  const rows = pairs
    .sorted()
    .filter((pair) => pair.a !== EMPTY || pair.b !== EMPTY)
    .map((pair) => {
      const [cells, area] = tally.sums.subarray(2 * pair.number)
      return { a: a.legend[pair.a - 1], b: b.legend[pair.b - 1], cells, area }
    })
  return { grid, unit: ground.unit, rows }
}
