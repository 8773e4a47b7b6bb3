/** Dates are ISO 8601 text. Null is a missing value. */
export type Value = string | number | boolean | null

export interface Field {
  name: string
  type: 'text' | 'integer' | 'real' | 'boolean' | 'date'
}

/** A row per feature. Columns are decoded on first use, since most jobs read only one. */
export interface AttributeTable {
  readonly fields: readonly Field[]
  readonly rowCount: number
  /** The values of `fields[index]`. */
  column(index: number): readonly Value[]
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

/** One order for every column and legend: missing values first, numbers by size, text by code unit (no locale). */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0
  if (a === null || b === null) return a === null ? -1 : 1
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1
  return a < b ? -1 : 1
}
