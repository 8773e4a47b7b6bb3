import type { Job } from '../../jobs/job'
import { createCellTable, type AttributeTable, type Field, type Value } from '../../vector/attribute-table'
import type { Decoder } from '../text/decode'
import { plainNumber, rawCell, SAFE_DIGITS, trimmedCell, type Dbf, type DbfField } from './dbf'
import { viewOf } from '../bytes'

interface Column {
  type: Field['type']
  value(row: number): Value
}

const JULIAN_DAY_OF_1970 = 2440588

/** A table of the rows numbered in `kept`; those past the end of the file have no values. */
export function tableOf(dbf: Dbf, kept: Uint32Array, decode: Decoder, name: string, job: Job): AttributeTable {
  const taken = new Set<string>()
  const columns = dbf.fields.map((field) => columnOf(dbf, field, decode))
  const fields = dbf.fields.map((field, index): Field => {
    const given = decode(field.name).trim() || `field_${index + 1}`
    let unique = given
    for (let copy = 2; taken.has(unique); copy++) unique = `${given}_${copy}`
    if (unique !== given) job.warn(`${name} has several fields named ${given}; a later one is now ${unique}.`)
    taken.add(unique)
    return { name: unique, type: columns[index].type }
  })
  return createCellTable(
    fields,
    kept.length,
    (index) => (row) => (kept[row] < dbf.rowCount ? columns[index].value(kept[row]) : null),
  )
}

function columnOf(dbf: Dbf, field: DbfField, decode: Decoder): Column {
  const text = (row: number): string => decode(trimmedCell(dbf, field, row))
  const binary = (row: number): DataView => viewOf(rawCell(dbf, field, row))
  const { code, width, decimals } = field
  if (code === 'N' || code === 'F') {
    // Long identifiers stay text, since rounding would merge neighbours into one class.
    if (decimals === 0 && width > SAFE_DIGITS && hasUnsafeInteger(dbf, field, decode)) {
      return { type: 'text', value: (row) => (parseNumber(text(row)) === null ? null : text(row)) }
    }
    const value = (row: number): number | null => {
      const plain = plainNumber(dbf, field, row)
      return Number.isNaN(plain) ? parseNumber(text(row)) : plain
    }
    return { type: code === 'N' && decimals === 0 ? 'integer' : 'real', value }
  }
  if (code === 'L') return { type: 'boolean', value: (row) => parseLogical(text(row)) }
  if (code === 'D') return { type: 'date', value: (row) => parseDate(text(row)) }
  // Visual FoxPro's binary types.
  if (code === 'I' && width === 4) return { type: 'integer', value: (row) => binary(row).getInt32(0, true) }
  if (code === 'B' && width === 8) return { type: 'real', value: (row) => binary(row).getFloat64(0, true) }
  if (code === 'T' && width === 8) return { type: 'date', value: (row) => parseTimestamp(binary(row)) }
  // An exported text may have been cut in the middle of a character.
  return { type: 'text', value: (row) => text(row).replace(/(?<=.)\ufffd$/, '') || null }
}

function hasUnsafeInteger(dbf: Dbf, field: DbfField, decode: Decoder): boolean {
  for (let row = 0; row < dbf.rowCount; row++) {
    if (!Number.isNaN(plainNumber(dbf, field, row))) continue
    const cell = trimmedCell(dbf, field, row)
    if (cell.length > SAFE_DIGITS && /^-?\d+$/.test(decode(cell)) && !Number.isSafeInteger(Number(decode(cell))))
      return true
  }
  return false
}

/** Blanks, and the asterisks of a number too wide for its field, are missing values. */
function parseNumber(text: string): number | null {
  const value = text ? Number(text.replace(',', '.')) : NaN
  return Number.isFinite(value) ? value : null
}

function parseLogical(text: string): boolean | null {
  if (/^[ty1]/i.test(text)) return true
  return /^[fn0]/i.test(text) ? false : null
}

/** A date in no known order is kept as it was written. */
function parseDate(text: string): string | null {
  if (!/[1-9]/.test(text)) return null
  return text.replace(/^(\d{4})[-/]?(\d\d)[-/]?(\d\d)$/, '$1-$2-$3')
}

function parseTimestamp(cell: DataView): string | null {
  const day = cell.getUint32(0, true)
  const date = new Date((day - JULIAN_DAY_OF_1970) * 86_400_000 + cell.getUint32(4, true))
  return day === 0 || Number.isNaN(date.getTime()) ? null : date.toISOString().slice(0, 19)
}
