import { DataError } from '../../jobs/errors'
import { plainBytes, viewOf } from '../bytes'
import { damaged } from '../damage'

export interface DbfField {
  name: Uint8Array
  /** The dBASE type letter. */
  code: string
  /** From the start of a row. */
  offset: number
  width: number
  decimals: number
}

/** The layout of a dBASE table, with nothing decoded. */
export interface Dbf {
  bytes: Uint8Array
  fields: DbfField[]
  rowCount: number
  firstRow: number
  rowLength: number
  languageByte: number
}

/** Whole numbers of up to this many digits are exact in a double. */
export const SAFE_DIGITS = 15
const DESCRIPTOR_LENGTH = 32
const HEADER_END = 0x0d
const SPACE = 0x20
export const DELETED = 0x2a
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30

export function readDbf(bytes: Uint8Array, name: string): Dbf {
  if (bytes.length < 32) throw damaged(name, 'it is truncated inside its header')
  const view = viewOf(bytes)
  const firstRow = view.getUint16(8, true)
  const rowLength = view.getUint16(10, true)
  if (firstRow < 32 || rowLength === 0 || bytes[2] > 31 || bytes[3] > 31) {
    throw new DataError(`${name} is not a dBASE table. Replace it, or move it away to read the shapes alone.`)
  }
  if (firstRow > bytes.length) throw damaged(name, 'it is truncated inside its header')
  // Text fields over 255 bytes keep their width's high byte where numbers keep their decimals.
  const wide = readFields(bytes, firstRow, true)
  const fields = lengthOf(wide) === rowLength ? wide : readFields(bytes, firstRow, false)
  if (lengthOf(fields) > rowLength) throw damaged(name, 'its fields are wider than its rows')
  const present = Math.floor((bytes.length - firstRow) / rowLength)
  const rowCount = view.getUint32(4, true) || (bytes[firstRow] === SPACE ? present : 0)
  if (rowCount > present) throw damaged(name, `it is truncated after ${present} of its ${rowCount} rows`)
  return { bytes: plainBytes(bytes), fields, rowCount, firstRow, rowLength, languageByte: bytes[29] }
}

function readFields(bytes: Uint8Array, end: number, wideText: boolean): DbfField[] {
  const fields: DbfField[] = []
  for (let at = 32; at + DESCRIPTOR_LENGTH <= end && bytes[at] !== HEADER_END; at += DESCRIPTOR_LENGTH) {
    const padded = bytes.subarray(at, at + 11)
    const code = String.fromCharCode(bytes[at + 11]).toUpperCase()
    const decimals = bytes[at + 17]
    const width = bytes[at + 16] + (wideText && code === 'C' ? 256 * decimals : 0)
    const name = padded.includes(0) ? padded.subarray(0, padded.indexOf(0)) : padded
    fields.push({ name, code, offset: lengthOf(fields), width, decimals })
  }
  return fields
}

/** A row starts with its one-byte deletion mark. */
function lengthOf(fields: DbfField[]): number {
  const last = fields.at(-1)
  return last ? last.offset + last.width : 1
}

export function isDeleted(dbf: Dbf, row: number): boolean {
  return row < dbf.rowCount && dbf.bytes[dbf.firstRow + row * dbf.rowLength] === DELETED
}

export function rawCell(dbf: Dbf, field: DbfField, row: number): Uint8Array {
  const start = dbf.firstRow + row * dbf.rowLength + field.offset
  return dbf.bytes.subarray(start, start + field.width)
}

/** A cell's text without its padding. A zero byte ends it. */
export function trimmedCell({ bytes, firstRow, rowLength }: Dbf, field: DbfField, row: number): Uint8Array {
  let start = firstRow + row * rowLength + field.offset
  const limit = start + field.width
  while (start < limit && bytes[start] === SPACE) start++
  let end = start
  while (end < limit && bytes[end] !== 0) end++
  while (end > start && bytes[end - 1] === SPACE) end--
  return bytes.subarray(start, end)
}

/**
 * A cell that is only digits, with a sign and a point, read without making text of it; NaN for any other. The digits and
 * the power of ten are both exact in a double, so their quotient rounds as `Number` does.
 */
export function plainNumber({ bytes, firstRow, rowLength }: Dbf, field: DbfField, row: number): number {
  let at = firstRow + row * rowLength + field.offset
  const end = at + field.width
  while (at < end && bytes[at] === SPACE) at++
  const negative = bytes[at] === MINUS
  let whole = 0
  let digits = 0
  let scale = 0
  for (at += +negative; at < end; at++) {
    const digit = bytes[at] - ZERO
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit
      scale *= 10
      digits++
    } else if (bytes[at] === POINT && scale === 0) scale = 1
    else return NaN
  }
  if (digits === 0 || digits > SAFE_DIGITS) return NaN
  const size = scale > 1 ? whole / scale : whole
  return negative ? -size : size
}
