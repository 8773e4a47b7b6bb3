import { crossTabulate, type CrossTable } from '../../analysis/statistics/cross-tabulate'
import { UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { grouped } from '../../jobs/wording'
import type { RegionTree } from '../../region/tree'
import { compareValues, type Value } from '../../vector/attribute-table'
import type { Outcome } from '../operation'
import { areaTable, legendType, tidy, type Column } from './area-page'
import { labelOf, type GroundUnit } from './describe-areas'

export interface PairReport {
  unit: GroundUnit
  depth: number
  /** A value is null where its layer is empty, and also for the class of features with no value. */
  pairs: { a: Value; b: Value; aEmpty: boolean; bEmpty: boolean; cells: number; area: number; shareOfA: number }[]
}

/** Undefined for empty cells. */
type Key = Value | undefined
type Pair = CrossTable['rows'][number]

const MOST_COLUMNS = 2000

export async function tabulatePairs(
  a: RegionTree,
  b: RegionTree,
  layout: 'pairs' | 'matrix',
  job: Job,
): Promise<Outcome<PairReport>> {
  const { grid, unit, rows } = await crossTabulate(a, b, job)
  const zoneAreas = new Map<Key, number>()
  for (const row of rows) zoneAreas.set(row.a, (zoneAreas.get(row.a) ?? 0) + row.area)
  const shareOf = (row: Pair): number => row.area / (zoneAreas.get(row.a) ?? 0) || 0
  const pairs = rows.map((row) => ({
    a: row.a ?? null,
    b: row.b ?? null,
    aEmpty: row.a === undefined,
    bEmpty: row.b === undefined,
    cells: row.cells,
    area: row.area,
    shareOfA: shareOf(row),
  }))
  const report = { unit, depth: grid.depth, pairs }
  const name = `${a.name} by ${b.name}`
  if (layout === 'matrix') {
    return { output: areaTable(name, [...zoneAreas.keys()], matrixColumns(rows, a, b), report), report }
  }
  const columns: Column<Pair>[] = [
    keyColumn('a', a, (row) => row.a),
    keyColumn('b', b, (row) => row.b),
    ['cells', 'integer', ({ cells }) => cells],
    ['area', 'real', ({ area }) => tidy(area)],
    ['share_of_a', 'real', (row) => Number(shareOf(row).toPrecision(6))],
  ]
  const note = `Column a is ${a.name} and b is ${b.name}. A blank stands for empty cells.`
  return { output: areaTable(name, rows, columns, report, note), report }
}

/** Empty cells are blank, so the class of features with no value is spelled out. */
function keyColumn<Row>(name: string, { legend }: RegionTree, keyOf: (row: Row) => Key): Column<Row> {
  if (!legend.includes(null)) return [name, legendType(legend), (row) => keyOf(row) ?? null]
  return [name, 'text', (row) => (keyOf(row) === undefined ? null : labelOf(keyOf(row)))]
}

function matrixColumns(rows: readonly Pair[], a: RegionTree, b: RegionTree): Column<Key>[] {
  const areas = new Map<Key, Map<Key, number>>()
  for (const row of rows) areas.set(row.b, (areas.get(row.b) ?? new Map<Key, number>()).set(row.a, row.area))
  if (areas.size > MOST_COLUMNS) {
    throw new UsageError(
      `${b.name} would make ${grouped(areas.size)} columns, and the limit is ${grouped(MOST_COLUMNS)}. ` +
        'Swap the layers, or list the pairs.',
    )
  }
  const classes = [...areas.keys()].filter((key) => key !== undefined).sort(compareValues)
  return [
    keyColumn('a', a, (zone) => zone),
    ...[...classes, undefined].map((key): Column<Key> => [
      labelOf(key),
      'real',
      (zone) => tidy(areas.get(key)?.get(zone) ?? 0),
    ]),
  ]
}
