import type { Value } from '../vector/attribute-table'

const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/
const PLAIN_NUMBER = /^\s*[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?\s*$/i

/** One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe, which keeps it text. */
export function csvCell(value: Value): string {
  if (typeof value !== 'string') return value === null ? '' : String(value)
  const text = FORMULA_START.test(value) && !PLAIN_NUMBER.test(value) ? `'${value}` : value
  // Semicolons and tabs are quoted too, since spreadsheets in many locales split on them.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
