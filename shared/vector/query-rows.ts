import type { Job } from '../jobs/job'
import { compareValues, type AttributeTable, type Value } from './attribute-table'
import { featuresOf, type FeatureMask } from './feature-list'
import type { VectorLayer } from './layer'
import { maskOf, type Subset } from './subset'

export interface RowQuery extends Subset {
  /** Text that some value of the row must hold, in any letter case. */
  search?: string
  /** `field` is an index. */
  sort?: { field: number; descending: boolean }
}

/** The features that a table shows, in its order. Missing values come last either way, and ties keep the file's order. */
export async function queryRows(
  layer: VectorLayer,
  { search, sort, ...subset }: RowQuery,
  job: Job,
): Promise<Uint32Array> {
  const mask = maskOf(layer, subset)
  const rows = featuresOf(search ? await searchRows(layer.table, mask, search, job) : mask)
  if (!sort) return rows
  const column = layer.table.column(sort.field)
  const distinct = [...new Set(column)].filter((value) => value !== null)
  await job.checkpoint('Sorting', 0)
  distinct.sort(readingOrder())
  const rankOf = new Map<Value, number>(distinct.map((value, rank) => [value, sort.descending ? -rank : rank]))
  const ranks = Int32Array.from(column, (value) => rankOf.get(value) ?? distinct.length)
  await job.checkpoint('Sorting', 0.5)
  return rows.sort((a, b) => ranks[a] - ranks[b] || a - b)
}

/** As people expect a list: "Åland" among the A's, and "Ward 2" before "Ward 10". */
function readingOrder(): (a: Value, b: Value) => number {
  const collator = new Intl.Collator('en', { numeric: true })
  return (a, b) => (typeof a === 'string' && typeof b === 'string' ? collator.compare(a, b) : compareValues(a, b))
}

async function searchRows(table: AttributeTable, within: FeatureMask, search: string, job: Job): Promise<FeatureMask> {
  const wanted = search.toLowerCase()
  const mayBeNumber = /^[-+.\de]+$/.test(wanted)
  const found = new Uint8Array(within.length)
  for (const [index, { type }] of table.fields.entries()) {
    if (!mayBeNumber && (type === 'integer' || type === 'real')) continue
    await job.checkpoint('Searching', index / table.fields.length)
    const column = table.column(index)
    for (let row = 0; row < within.length; row++) {
      if (!within[row] || found[row] || column[row] === null) continue
      if (String(column[row]).toLowerCase().includes(wanted)) found[row] = 1
    }
  }
  return found
}
