import { KIND_NAMES, type Dataset } from '../datasets/dataset'
import { DataError } from '../jobs/errors'
import { withSubset } from '../operations/with-subset'
import { createTable } from '../vector/attribute-table'
import { featuresOf } from '../vector/feature-list'
import { maskOf, type Subset } from '../vector/subset'

/** The filtered or selected part of a layer or a table. */
export async function partToExport(dataset: Dataset, subset: Subset = {}): Promise<Dataset> {
  if (subset.where === undefined && subset.features === undefined) return dataset
  if (dataset.kind === 'vector') return (await withSubset(dataset, subset)).layer
  if (dataset.kind !== 'table') {
    throw new DataError(`${dataset.name} is ${KIND_NAMES[dataset.kind]}, so it is exported whole.`)
  }
  const { kind, name, table } = dataset
  const rows = featuresOf(maskOf(dataset, subset))
  const part = createTable(table.fields, rows.length, (index) => {
    const cells = table.text?.(index) ?? table.column(index)
    return Array.from(rows, (row) => cells[row])
  })
  return { kind, name, table: part }
}
