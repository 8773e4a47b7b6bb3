import { STEPS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import type { Field, Value } from '../../vector/attribute-table'
import { parseNumber, type DecimalMark } from './numbers'

/** How R, databases and spreadsheets write a missing number. In a column of text they are text: NA is Namibia. */
const MISSING = /^(NA|N\/A|#N\/A|#(DIV\/0|VALUE|REF|NUM)!|NaN|null|\\N)$/i
/** Codes with leading zeros, telephone numbers, and identifiers that a double would round or take for a power. */
const CODE = /^-?0\d|^\+\d{7}|^-?\d{16,}$|^\d+e\d+$/i
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.+Z-]*)?$/

/** The narrowest type that loses nothing of any cell. */
export async function typeOfCells(
  count: number,
  cellAt: (index: number) => string,
  [mark, proven]: [mark: DecimalMark, proven: boolean],
  job: Job,
): Promise<Field['type']> {
  let type: Field['type'] | undefined
  for (let index = 0; index < count && type !== 'text'; index++) {
    if (index % STEPS_AT_ONCE === 0) await job.checkpoint('Reading', 1)
    const cell = cellAt(index).trim()
    if (cell === '' || MISSING.test(cell)) continue
    const own = typeOfCell(cell, mark, proven)
    if (type === undefined || type === own) type = own
    else type = isNumeric(type) && isNumeric(own) ? 'real' : 'text'
  }
  return type ?? 'text'
}

function isNumeric(type: Field['type']): boolean {
  return type === 'integer' || type === 'real'
}

function typeOfCell(cell: string, mark: DecimalMark, proven: boolean): Field['type'] {
  const number = CODE.test(cell) ? NaN : parseNumber(cell, mark, proven)
  if (Number.isFinite(number)) return Number.isSafeInteger(number) ? 'integer' : 'real'
  return /^(true|false)$/i.test(cell) ? 'boolean' : ISO_DATE.test(cell) ? 'date' : 'text'
}

export function valueOfCell(cell: string, type: Field['type'], mark: DecimalMark): Value {
  const text = cell.trim()
  if (text === '' || (type !== 'text' && MISSING.test(text))) return null
  if (isNumeric(type)) return parseNumber(text, mark, true)
  return type === 'boolean' ? text.toLowerCase() === 'true' : text
}
