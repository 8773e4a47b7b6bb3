import type { Field, Value } from '../../vector/attribute-table'
import { parseNumber, type DecimalMark } from './numbers'

/** How R, databases and spreadsheets write a missing number. In a column of text they are text: NA is Namibia. */
const MISSING = /^(NA|N\/A|#N\/A|#(DIV\/0|VALUE|REF|NUM)!|NaN|null|\\N)$/i
/** Codes with leading zeros, telephone numbers, and identifiers that a double would round or take for a power. */
const CODE = /^-?0\d|^\+\d{7}|^-?\d{16,}$|^\d+e\d+$/i
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.+Z-]*)?$/

/** The narrowest type that loses nothing of any cell. */
export function typeOfCells(cells: readonly string[], mark: DecimalMark, proven = false): Field['type'] {
  const filled = cells.map((cell) => cell.trim()).filter((cell) => cell !== '' && !MISSING.test(cell))
  if (filled.length === 0) return 'text'
  if (filled.every((cell) => !CODE.test(cell) && Number.isFinite(parseNumber(cell, mark, proven)))) {
    return filled.some((cell) => !Number.isSafeInteger(parseNumber(cell, mark, proven))) ? 'real' : 'integer'
  }
  if (filled.every((cell) => /^(true|false)$/i.test(cell))) return 'boolean'
  return filled.every((cell) => ISO_DATE.test(cell)) ? 'date' : 'text'
}

export function valueOfCell(cell: string, type: Field['type'], mark: DecimalMark): Value {
  const text = cell.trim()
  if (text === '' || (type !== 'text' && MISSING.test(text))) return null
  if (type === 'integer' || type === 'real') return parseNumber(text, mark, true)
  return type === 'boolean' ? text.toLowerCase() === 'true' : text
}
