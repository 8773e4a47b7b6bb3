import { inBytes, LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import { createTable, type AttributeTable, type Field, type Value } from '../../vector/attribute-table'
import { Excess } from '../damage'

export interface Column {
  name: string
  /** By row; a hole is a missing value. */
  values: Value[]
  /** The type that the file declares, which holds only if the values bear it out. */
  declared?: Field['type']
}

export function checkFieldCount(count: number): void {
  if (count > LIMITS.fields) throw new Excess(`over ${grouped(LIMITS.fields)} fields, the limit. Export it with fewer.`)
}

/** Sums the heap that a file's values take: a slot for each, and for a text its header and letters. */
export class AttributeSize {
  private bytes = 0

  add<Own extends Value>(value: Own): Own {
    this.bytes += typeof value === 'string' ? 28 + value.length : 8
    if (this.bytes <= LIMITS.attributeBytes) return value
    throw new Excess(
      `over ${inBytes(LIMITS.attributeBytes)} of attributes, the limit. Export it with fewer fields, or as a shapefile.`,
    )
  }
}

/** Gathers attributes that come by name, feature after feature. */
export class PropertyColumns {
  private readonly byName = new Map<string, Column>()
  private readonly size = new AttributeSize()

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
    checkFieldCount(this.byName.size)
    this.size.add(value)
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
  // Unlike `filter`, this takes no time over the holes of a field that few features have.
  const given = Object.values(values).filter((value) => value !== null)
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
