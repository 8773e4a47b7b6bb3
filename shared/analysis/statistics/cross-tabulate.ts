import type { Job } from '../../jobs/job'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { align } from '../align/align'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { ClassPairs } from '../overlay/class-pairs'
import type { ValuePair } from '../overlay/combine'
import { descendLayers } from '../overlay/descend-layers'
import { SPLIT } from '../walk/descend'

export interface CrossTable {
  /** The grid whose cells are counted. */
  grid: RegionTree['grid']
  /** Areas are in this unit squared. Null for the units of a grid with no CRS. */
  unit: Ground['unit']
  /** Each pair that occurs, in the order of the legends, except empty with empty. */
  rows: (ValuePair & { cells: number; area: number })[]
}

/** How much ground each class of one layer shares with each class of another, or with its empty cells. */
export async function crossTabulate(a: RegionTree, b: RegionTree, job: Job): Promise<CrossTable> {
  const layers = await align(a, b, 'either', job)
  const { grid } = layers[0]
  const ground = await groundOf(grid, job)
  const pairs = new ClassPairs(a.legend, b.legend)
  const cells = [0]
  const areas = [0]
  await descendLayers(layers, 'Cross-tabulating', job, (p, q, col, row, level) => {
    if (p >= 0 || q >= 0) return SPLIT
    if (p === EMPTY_LEAF && q === EMPTY_LEAF) return EMPTY_LEAF
    const pair = pairs.numberOf(~p, ~q)
    if (pair === cells.length) cells[pair] = areas[pair] = 0
    const side = 1 << level
    cells[pair] += side * side
    areas[pair] += ground.area(col, row, side, side)
    return EMPTY_LEAF
  })
  const rows = pairs.sorted().map((pair) => {
    return { a: a.legend[pair.a - 1], b: b.legend[pair.b - 1], cells: cells[pair.number], area: areas[pair.number] }
  })
  return { grid, unit: ground.unit, rows }
}
