import type { Job } from '../../jobs/job'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { align } from '../align/align'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { ClassPairs } from '../overlay/class-pairs'
import type { ValuePair } from '../overlay/combine'
import { descendLayers, type PairRule } from '../overlay/descend-layers'

export interface CrossTable {
  /** The grid whose cells are counted. */
  grid: RegionTree['grid']
  /** Areas are in this unit squared. Null for the units of a grid with no CRS. */
  unit: Ground['unit']
  /** Each pair that occurs, in the order of the legends, except empty with empty. */
  rows: (ValuePair & { cells: number; area: number })[]
}

class Tally implements PairRule {
  readonly needsFirst = false
  readonly needsSecond = false
  /** The cells and the area of each pair. */
  sums = new Float64Array(1024)

  constructor(
    private readonly pairs: ClassPairs,
    private readonly ground: Ground,
  ) {}

  leaf(a: Slot, b: Slot, col: number, row: number, level: number): Slot {
    const place = 2 * this.pairs.numberOf(~a, ~b)
    if (place === this.sums.length) this.grow()
    const side = 1 << level
    this.sums[place] += side * side
    this.sums[place + 1] += this.ground.area(col, row, side, side)
    return EMPTY_LEAF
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
