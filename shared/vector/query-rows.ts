import { countUp, sortInRuns } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { compareValues, loadColumn, type AttributeTable, type Value } from './attribute-table'
import { featuresOf, type FeatureMask } from './feature-list'
import type { VectorLayer } from './layer'
import { maskOf, type Subset } from './subset'

export interface RowQuery extends Subset {
  /** Text that some value of the row must hold, in any letter case. */
  search?: string
  /** `field` is an index. */
  sort?: { field: number; descending: boolean }
}

/** A table asks again at every change of its filter, search or selection, so the costly parts are kept. */
const ranksOfColumns = new WeakMap<readonly Value[], Uint32Array>()
const lastSearches = new WeakMap<AttributeTable, { wanted: string; found: FeatureMask }>()

/** The features that a table shows, in its order. Missing values come last either way, and ties keep the file's order. */
export async function queryRows(
  layer: Pick<VectorLayer, 'name' | 'table'>,
  { search, sort, ...subset }: RowQuery,
  job: Job,
): Promise<Uint32Array> {
  const mask = maskOf(layer, subset)
  const found = search ? await searchRows(layer.table, search, job) : null
  const rows = featuresOf(mask).filter((row) => found?.[row] !== 0)
  if (!sort) return rows
  await job.checkpoint('Sorting', 0)
  const column = await loadColumn(layer.table, sort.field, job)
  const ranks = ranksOfColumns.get(column) ?? (await rankValues(column, job))
  ranksOfColumns.set(column, ranks)
  const last = ranks.length
  const placeOf = (row: number): number =>
    column[row] === null ? last : sort.descending ? last - 1 - ranks[row] : ranks[row]

  // A counting sort, which keeps ties in order.
  const starts = new Uint32Array(last + 2)
  for (const row of rows) starts[placeOf(row) + 1]++
  for (let place = 1; place < starts.length; place++) starts[place] += starts[place - 1]
  const sorted = new Uint32Array(rows.length)
  for (const row of rows) sorted[starts[placeOf(row)]++] = row
  return sorted
}

/** Digits that a number within text is padded to. */
const NUMBER_WIDTH = 16

/** Each row's place among the distinct values, as people read: "Åland" among the A's, "Ward 2" before "Ward 10". */
async function rankValues(column: readonly Value[], job: Job): Promise<Uint32Array> {
  const rankOf = new Map<Value, number>()
  const distinct: { value: Value; key: string | null }[] = []
  await countUp(column.length, 'Sorting', job, (row) => {
    const value = column[row]
    if (rankOf.size === rankOf.set(value, 0).size) return
    // Padding is several times quicker than the collator's own numeric order.
    const key = typeof value === 'string' ? value.replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0')) : null
    distinct.push({ value, key })
  })
  const sorted = await sortInRuns(
    distinct,
    (a, b) => (a.key !== null && b.key !== null ? a.key.localeCompare(b.key, 'en') : compareValues(a.value, b.value)),
    'Sorting',
    job,
  )
  const ranks = new Uint32Array(column.length)
  await countUp(sorted.length, 'Sorting', job, (rank) => rankOf.set(sorted[rank].value, rank))
  await countUp(column.length, 'Sorting', job, (row) => (ranks[row] = rankOf.get(column[row]) ?? 0))
  return ranks
}

async function searchRows(table: AttributeTable, search: string, job: Job): Promise<FeatureMask> {
  const wanted = search.toLowerCase()
  const before = lastSearches.get(table)
  if (before?.wanted === wanted) return before.found
  // Typing on can only narrow the last search.
  const candidates = featuresOf(
    before && wanted.includes(before.wanted) ? before.found : new Uint8Array(table.rowCount).fill(1),
  )
  const mayBeNumber = /^[-+.\de]+$/.test(wanted)
  const found = new Uint8Array(table.rowCount)
  for (const [index, { type }] of table.fields.entries()) {
    if (!mayBeNumber && (type === 'integer' || type === 'real')) continue
    const ofField: Job = { ...job, checkpoint: () => job.checkpoint('Searching', index / table.fields.length) }
    const column = await loadColumn(table, index, ofField)
    await countUp(candidates.length, 'Searching', ofField, (candidate) => {
      const row = candidates[candidate]
      if (!found[row] && column[row] !== null && String(column[row]).toLowerCase().includes(wanted)) found[row] = 1
    })
  }
  lastSearches.set(table, { wanted, found })
  return found
}
