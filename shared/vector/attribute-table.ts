import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'

/** Dates are ISO 8601 text. Null is a missing value. */
export type Value = string | number | boolean | null

export interface Field {
  name: string
  type: 'text' | 'integer' | 'real' | 'boolean' | 'date'
}

export type CellReader = (row: number) => Value

/** A row per feature. Columns are decoded on first use, since most jobs read only one. */
export interface AttributeTable {
  readonly fields: readonly Field[]
  readonly rowCount: number
  /** The values of `fields[index]`. */
  column(index: number): readonly Value[]
  /** The same, with checkpoints. */
  columnInSteps?(index: number, job: Job): Promise<readonly Value[]>
  /** Decodes them one at a time, and keeps none. */
  cells?(index: number): CellReader
  /** The cells of `fields[index]` as they were written, for a table that was read from text. */
  text?(index: number): readonly string[]
}

export function createTable(
  fields: readonly Field[],
  rowCount: number,
  decode: (index: number) => readonly Value[],
): AttributeTable {
  const columns: (readonly Value[])[] = []
  return { fields, rowCount, column: (index) => (columns[index] ??= decode(index)) }
}

/** A table that is decoded cell by cell, so that a job can take a long column in steps. */
export function createCellTable(
  fields: readonly Field[],
  rowCount: number,
  cells: (index: number) => CellReader,
): AttributeTable {
  const columns: (readonly Value[] | undefined)[] = []
  const decode = (index: number): Value[] => {
    const [cell, values] = [cells(index), Array<Value>(rowCount)]
    for (let row = 0; row < rowCount; row++) values[row] = cell(row)
    return values
  }
  const columnInSteps = async (index: number, job: Job): Promise<readonly Value[]> => {
    if (columns[index]) return columns[index]
    const [cell, values] = [cells(index), Array<Value>(rowCount)]
    await countUp(rowCount, 'Reading values', job, (row) => (values[row] = cell(row)))
    return (columns[index] ??= values)
  }
  return { fields, rowCount, column: (index) => (columns[index] ??= decode(index)), columnInSteps, cells }
}

/** `table.column(index)` for a job, which goes on reaching checkpoints. */
export async function loadColumn(table: AttributeTable, index: number, job: Job): Promise<readonly Value[]> {
  return table.columnInSteps?.(index, job) ?? table.column(index)
}

export function cellsOf(table: AttributeTable, index: number): CellReader {
  if (table.cells) return table.cells(index)
  const column = table.column(index)
  return (row) => column[row]
}

/** Some of a table's rows, in the given order. */
export function pickRows(table: AttributeTable, rows: ArrayLike<number>): AttributeTable {
  return createCellTable(table.fields, rows.length, (index) => {
    const cell = cellsOf(table, index)
    return (row) => cell(rows[row])
  })
}

/** One order for every column and legend: missing values first, numbers by size, text by code unit (no locale). */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0
  if (a === null || b === null) return a === null ? -1 : 1
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1
  return a < b ? -1 : 1
}
