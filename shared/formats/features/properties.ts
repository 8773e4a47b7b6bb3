import { DataError } from '../../jobs/errors'
import { createTable, type AttributeTable, type Field, type Value } from '../../vector/attribute-table'

const MAX_FIELDS = 32_767

export interface Column {
  name: string
  /** By row; a hole is a missing value. */
  values: Value[]
  /** The type that the file declares, which holds only if the values bear it out. */
  declared?: Field['type']
}

/** Gathers attributes that come by name, feature after feature. */
export class PropertyColumns {
  private readonly byName = new Map<string, Column>()

  constructor(private readonly fileName: string) {}

  get columns(): Column[] {
    return [...this.byName.values()]
  }

  has(row: number, name: string): boolean {
    return this.byName.get(name)?.values[row] !== undefined
  }

  set(row: number, name: string, value: Value): void {
    let column = this.byName.get(name)
    if (!column) this.byName.set(name, (column = { name, values: [] }))
    column.values[row] = value
    if (this.byName.size > MAX_FIELDS) {
      throw new DataError(`${this.fileName} has over ${MAX_FIELDS} fields, the limit. Export it with fewer.`)
    }
  }
}

/** A column that mixes kinds of value becomes text. */
export function tableOfColumns(columns: readonly Column[], rowCount: number): AttributeTable {
  const names = uniqueNames(columns.map(({ name }) => name))
  const fields = columns.map((column, index) => ({ name: names[index], type: typeOf(column) }))
  return createTable(fields, rowCount, (index) =>
    Array.from({ length: rowCount }, (_, row) => {
      const value = columns[index].values[row] ?? null
      if (typeof value === 'number' && !Number.isFinite(value)) return null
      return value !== null && fields[index].type === 'text' ? String(value) : value
    }),
  )
}

function typeOf({ values, declared }: Column): Field['type'] {
  const given = values.filter((value) => value !== null)
  if (given.length === 0) return declared ?? 'text'
  if (given.every((value) => typeof value === 'number')) {
    return declared !== 'real' && given.every(Number.isSafeInteger) ? 'integer' : 'real'
  }
  if (given.every((value) => typeof value === 'boolean')) return 'boolean'
  return declared === 'date' && given.every((value) => typeof value === 'string') ? 'date' : 'text'
}

/** Blank names become field_1 and so on, and repeated ones name_2 and so on. */
export function uniqueNames(names: readonly string[]): string[] {
  const copies = new Map<string, number>()
  return names.map((name, index) => {
    const given = name.trim() || `field_${index + 1}`
    let unique = given
    while (copies.has(unique)) {
      const copy = (copies.get(given) ?? 1) + 1
      copies.set(given, copy)
      unique = `${given}_${copy}`
    }
    copies.set(unique, 1)
    return unique
  })
}

/** A whole number beyond 2^53 becomes text, so that no digit is lost. */
export function exactInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
}
