import { LIMITS } from '../../jobs/limits'
import { createCellTable, type AttributeTable, type Field, type Value } from '../../vector/attribute-table'
import { EXCESSES } from './excesses'
import type { Tally } from './tally'

/** A bit for each kind of value that a column holds. */
const [WHOLE, FRACTION, FLAG, TEXT] = [1, 2, 4, 8]
const PAGE_BITS = 13
const PAGE_MASK = (1 << PAGE_BITS) - 1

/** A field's values as they are read, and the type that they bear out. */
export class Column {
  /** One long array would be copied whole each time that it grew. A hole is a missing value. */
  private readonly pages: (Value[] | undefined)[] = []
  private kinds = 0

  /** The type that the file has `declared` holds only if the values agree. */
  constructor(
    readonly name: string,
    readonly declared?: Field['type'],
  ) {}

  set(row: number, value: Value): void {
    const page = (this.pages[row >> PAGE_BITS] ??= [])
    page[row & PAGE_MASK] = value
    if (typeof value === 'number') this.kinds |= Number.isSafeInteger(value) ? WHOLE : FRACTION
    else if (value !== null) this.kinds |= typeof value === 'boolean' ? FLAG : TEXT
  }

  get(row: number): Value | undefined {
    return this.pages[row >> PAGE_BITS]?.[row & PAGE_MASK]
  }

  /** The rows that were set, a page at a time. It takes no time over the holes of a field that few features have. */
  *rows(): Generator<number[]> {
    for (const page of Object.keys(this.pages).map(Number)) {
      yield Object.keys(this.pages[page] ?? []).map((place) => (page << PAGE_BITS) + Number(place))
    }
  }

  /** A column that mixes kinds of value is text. */
  get type(): Field['type'] {
    const { kinds, declared } = this
    if (kinds === 0) return declared ?? 'text'
    if (kinds <= (WHOLE | FRACTION)) return kinds === WHOLE && declared !== 'real' ? 'integer' : 'real'
    if (kinds === FLAG) return 'boolean'
    return kinds === TEXT && declared === 'date' ? 'date' : 'text'
  }
}

export function checkFieldCount(count: number): void {
  if (count > LIMITS.fields) throw EXCESSES.fields()
}

/** Gathers attributes that come by name, feature after feature. */
export class PropertyColumns {
  private readonly byName = new Map<string, Column>()

  constructor(private readonly tally: Tally) {}

  get columns(): Column[] {
    return [...this.byName.values()]
  }

  has(row: number, name: string): boolean {
    return this.byName.get(name)?.get(row) !== undefined
  }

  set(row: number, name: string, value: Value): void {
    let column = this.byName.get(name)
    if (!column) checkFieldCount(this.byName.set(name, (column = new Column(name))).size)
    column.set(row, this.tally.addValue(value))
  }
}

export function tableOfColumns(columns: readonly Column[], rowCount: number): AttributeTable {
  const names = uniqueNames(columns.map(({ name }) => name))
  const fields = columns.map(({ type }, index) => ({ name: names[index], type }))
  return createCellTable(fields, rowCount, (index) => (row) => {
    const value = columns[index].get(row) ?? null
    if (typeof value === 'number' && !Number.isFinite(value)) return null
    return value !== null && fields[index].type === 'text' ? String(value) : value
  })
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
