import { STEPS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { excerpt } from '../../jobs/wording'
import type { CellReader, Field, Value } from '../../vector/attribute-table'

/** An `id` is a 64-bit integer held as decimal text, since a double cannot hold it. A `date` is YYYY-MM-DD. */
export type ColumnType = 'int32' | 'int64' | 'id' | 'real' | 'boolean' | 'date' | 'text'

export interface Column {
  name: string
  /** In a text column, a value that is not null is to be written as `String(value)`. */
  type: ColumnType
  /** Values that include the widest, for formats with fields of fixed width. */
  samples: readonly Value[]
}

/** The narrowest column that holds all these values and agrees with the type that their source declares. */
export function columnOf(name: string, samples: readonly Value[], declared?: Field['type']): Column {
  const all = (test: (value: Value) => boolean): boolean => samples.every((value) => value === null || test(value))
  const typeOf = (): ColumnType => {
    if (declared === 'text') return 'text'
    if (declared === 'date') return all(isDay) ? 'date' : 'text'
    if (declared !== 'boolean' && all((value) => typeof value === 'number')) {
      if (declared === 'real' || !all(Number.isSafeInteger)) return 'real'
      return all((value) => Math.abs(Number(value)) < 2 ** 31) ? 'int32' : 'int64'
    }
    return all((value) => typeof value === 'boolean') ? 'boolean' : 'text'
  }
  return { name, type: typeOf(), samples }
}

const WIDENING: ColumnType[] = ['int32', 'int64', 'real']

/** As `columnOf` for all of a field's values, which it decodes in runs. `checkpoint` is told the share that is done. */
export async function readColumn(
  { name, type: declared }: Field,
  cell: CellReader,
  count: number,
  checkpoint: (done: number) => Promise<void>,
): Promise<Column> {
  const samples = Array<Value>(count)
  let type: ColumnType | undefined
  for (let start = 0; start < count; start += STEPS_AT_ONCE) {
    await checkpoint(start / count)
    const given: Value[] = []
    for (let row = start; row < Math.min(start + STEPS_AT_ONCE, count); row++) {
      if ((samples[row] = cell(row)) !== null) given.push(samples[row])
    }
    if (given.length === 0) continue
    const own = columnOf(name, given, declared).type
    const ranks: number[] = [type ?? own, own].map((one) => WIDENING.indexOf(one))
    type = (type ?? own) === own ? own : ranks.includes(-1) ? 'text' : WIDENING[Math.max(...ranks)]
  }
  return { name, type: type ?? columnOf(name, [], declared).type, samples }
}

function isDay(value: Value): boolean {
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.startsWith(value)
}

interface NameRules {
  /** Names that the format keeps for itself, in lower case. */
  reserved?: string[]
  /** In UTF-8. */
  mostBytes?: number
}

/** Names that fit and that differ whatever their letter case. Warns of each one that had to change. */
export function columnNames(columns: Column[], job: Job, { reserved = [], mostBytes = Infinity }: NameRules): string[] {
  const taken = new Set(reserved)
  const nextCopy = new Map<string, number>()
  const changes: string[] = []
  const names = columns.map(({ name }) => {
    for (let copy = nextCopy.get(name) ?? 0; ; copy++) {
      const suffix = copy ? `_${copy}` : ''
      const candidate = startOf(name || 'field', mostBytes - suffix.length) + suffix
      if (taken.has(candidate.toLowerCase())) continue
      taken.add(candidate.toLowerCase())
      nextCopy.set(name, copy + 1)
      if (candidate !== name) changes.push(`"${excerpt(name)}" is now "${excerpt(candidate)}"`)
      return candidate
    }
  })
  if (changes.length > 0) job.warn(`The format cannot hold every field name: ${changes.join(', ')}.`)
  return names
}

/** As many whole letters as fit that many bytes of UTF-8. */
function startOf(text: string, bytes: number): string {
  return bytes === Infinity ? text : text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read)
}
