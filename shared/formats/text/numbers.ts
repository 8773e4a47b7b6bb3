export type DecimalMark = '.' | ','

const PLAIN = { '.': /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i, ',': /^[-+]?(\d+(,\d*)?|,\d+)(e[-+]?\d+)?$/i }
const GROUPED = { '.': /^[-+]?\d{1,3}([,'’\s]\d{3})+(\.\d+)?$/, ',': /^[-+]?\d{1,3}([.'’\s]\d{3})+(,\d+)?$/ }
/** "1,234" and "1.234" are each a thousand in one country and about one in another. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/
/** No cell this long is a number, and the patterns need not be tried on it. */
const MAX_LENGTH = 64

/** NaN for anything else, and for a lone thousands separator that might be a decimal mark, unless `mark` is `proven`. */
export function parseNumber(cell: string, mark: DecimalMark, proven = false): number {
  if (mark === '.' && cell.length <= MAX_LENGTH && PLAIN[mark].test(cell)) return Number(cell)
  const text = (/[\uff0b-\uff19]/.test(cell) ? cell.normalize('NFKC') : cell).trim().replace('−', '-')
  if (text.length > MAX_LENGTH) return NaN
  if (PLAIN[mark].test(text)) return Number(mark === ',' ? text.replace(',', '.') : text)
  if (!GROUPED[mark].test(text) || (!proven && AMBIGUOUS.test(text))) return NaN
  return Number(text.replace(mark === '.' ? /[^-\d.]/g : /[^-\d,]/g, '').replace(',', '.'))
}

/** The mark that most cells need, of those that can be read only one way; null when none tells. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | null {
  let lead = 0
  for (const cell of cells) {
    if (AMBIGUOUS.test(cell.trim())) continue
    lead += Number(Number.isNaN(parseNumber(cell, ','))) - Number(Number.isNaN(parseNumber(cell, '.')))
  }
  return lead === 0 ? null : lead > 0 ? '.' : ','
}

const SEXAGESIMAL = /^(-?)([\d.,]+)(?:[°º:d ] ?(?:([\d.,]+)(?:['′’: ] ?(?:([\d.,]+)(?:"|″|”|'')?)?)?)?)?$/

/** Degrees written as 48°8'14"N, W 3° 42.2' or 12.5 S; NaN for anything else. */
export function parseDegrees(cell: string): number {
  const text = cell.trim()
  const hemisphere = /^[NSEW]|[NSEW]$/.exec(text)?.[0] ?? ''
  const match = hemisphere || /[°º:]/.test(text) ? SEXAGESIMAL.exec(text.replace(hemisphere, '').trim()) : null
  if (!match) return NaN
  const [degrees, minutes, seconds] = [2, 3, 4].map((group) => Number((match[group] ?? '0').replace(',', '.')))
  if (minutes > 60 || seconds > 60) return NaN
  return (match[1] || hemisphere === 'S' || hemisphere === 'W' ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600)
}
