import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { LIMITS, overLimit } from '../../jobs/limits'
import type { TextEncoding } from '../../vector/layer'
import { startsWith } from '../bytes'
import { looksLikeWkt } from '../features/parse-wkt'
import { checkTextSize, chooseTextEncoding, type TextRequest } from '../text/detect'
import { decimalMarkOf, parseNumber, type DecimalMark } from '../text/numbers'
import { textPieces } from '../text/pieces'
import { RowCounter, rowLimit, SPLIT_IT, TooManyRows } from './row-limit'
import { splitRecords, type TextRecord } from './split-records'

export interface TextTable {
  /** As written. A table without one gets field_1, field_2 and so on. */
  header: string[]
  /** Cells as written, less their quotes. Short rows are padded; a row is longer only where text lies past the header. */
  rows: string[][]
  /** The line on which each row starts, counting from 1. */
  lines: number[]
  separator: string
  decimalMark: DecimalMark
}

/** Knows a header by its names, which tells it from a title of as many cells. */
export type HeaderTest = (cells: string[]) => boolean

/** On a tie the earlier wins, since a comma may also be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ',']
const SAMPLE_RECORDS = 200
const SAMPLE_CHARACTERS = 1 << 22

/** Decodes a file's bytes and parses them. */
export async function readTable(
  bytes: Uint8Array,
  request: TextRequest,
  isHeader?: HeaderTest,
): Promise<TextTable & { encoding: TextEncoding }> {
  const { file, job } = request
  if (startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, '\xd0\xcf\x11\xe0')) {
    throw new DataError(`${file.name} is a workbook or an archive, not text. Save it as CSV.`)
  }
  checkTextSize(bytes, file.name)
  const encoding = await chooseTextEncoding(bytes, request)
  const pieces: string[] = []
  for (const { text } of textPieces(bytes, encoding.name, '\n')) {
    await job.checkpoint('Reading', 0)
    pieces.push(text)
  }
  return { ...(await parseTable(pieces, file.name, job, isHeader)), encoding }
}

/**
 * Finds the separator, the header and the decimal mark. Titles above the header, comments and blank rows are left out.
 * The text is `given` as pieces of whole lines.
 */
export async function parseTable(
  given: readonly string[],
  fileName: string,
  job: Job,
  isHeader?: HeaderTest,
): Promise<TextTable> {
  const pieces: string[] = []
  let length = 0
  const rowCounter = new RowCounter()
  let start = ''
  let declaration: RegExpExecArray | null = null
  for (const [index, piece] of given.entries()) {
    await job.checkpoint('Reading', 0)
    let text = piece.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    // DOS ended its files with Ctrl-Z.
    if (index === given.length - 1 && text.endsWith('\x1a')) text = text.slice(0, -1)
    if (index === 0) {
      text = text.replace(/^\ufeff+/, '')
      declaration = /^"?sep=(.)"?[,;\t ]*$/im.exec(text.slice(0, 200))
      if (declaration) text = text.replace(declaration[0], '')
    }
    start += text.slice(0, SAMPLE_CHARACTERS - start.length)
    length += text.length
    rowCounter.add(text)
    pieces.push(text)
  }
  const separator = declaration?.[1] ?? guessSeparator(start, isHeader)
  const sample = sampleOf(start, separator)
  if (sample.length === 0) throw new DataError(`${fileName} is empty. Copy or export it again.`)

  const top = findHeader(sample, isHeader)
  if (top.cells.length > LIMITS.fields) throw overLimit(fileName, LIMITS.fields, 'columns', 'Export it with fewer.')
  const headless = !isHeader?.(top.cells) && isData(top.cells)
  const header = headless ? top.cells.map((_, index) => `field_${index + 1}`) : top.cells
  const { mostRows, excess } = rowLimit(header.length)
  const tooManyRows = new TooManyRows(`${fileName} has ${excess}`)
  if (rowCounter.rows - top.line > mostRows) throw tooManyRows
  const rows: string[][] = []
  const lines: number[] = []
  const strayQuotes: number[] = []
  let done = 0
  let held = 0
  for (const { cells, line, strayQuote } of splitRecords(pieces, separator)) {
    if (line < top.line + (headless ? 0 : 1) || (header.length > 1 && isComment(cells))) continue
    if (cells.length > LIMITS.fields)
      throw overLimit(fileName, LIMITS.fields, `cells on line ${line}`, 'Mend that line.')
    if (rows.length % 1024 === 0) await job.checkpoint('Reading', Math.min(done / length, 1))
    for (const cell of cells) done += cell.length + 1
    if (strayQuote) strayQuotes.push(line)
    while (cells.length > header.length && cells[cells.length - 1].trim() === '') cells.pop()
    while (cells.length < header.length) cells.push('')
    if ((held += cells.length) > LIMITS.csvCells) throw overLimit(fileName, LIMITS.csvCells, 'cells', SPLIT_IT)
    if (rows.length === mostRows) throw tooManyRows
    // A copy has no room to grow, which would be most of a short row's memory.
    rows.push(cells.slice())
    lines.push(line)
  }
  // A separator at the end of every line makes no column.
  let width = header.length
  while (
    width > 1 &&
    header[width - 1].trim() === '' &&
    rows.every((row) => row.length <= header.length && row[width - 1].trim() === '')
  )
    width--
  if (width < header.length) for (const row of [header, ...rows]) row.length = width
  if (strayQuotes.length > 0) {
    job.warn(`${fileName} has a quote that is never closed on ${listLines(strayQuotes)}. It was read as text.`)
  }
  const cells = rows.slice(0, 5 * SAMPLE_RECORDS).flat()
  const commas = separator !== ',' && cells.some((cell) => /^-?\d+,\d+$/.test(cell.trim()))
  return { header, rows, lines, separator, decimalMark: decimalMarkOf(cells) ?? (commas ? ',' : '.') }
}

/** "line 3", or "lines 1, 2, 3, 4, 5 and 7 more". */
export function listLines(lines: readonly number[]): string {
  const more = lines.length > 5 ? ` and ${lines.length - 5} more` : ''
  return `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, 5).join(', ')}${more}`
}

function sampleOf(text: string, separator: string): TextRecord[] {
  const sample: TextRecord[] = []
  for (const record of splitRecords([text], separator)) {
    if (sample.push(record) === SAMPLE_RECORDS) break
  }
  return sample
}

/** The commonest number of cells above one, and how many records have it. */
function usualWidth(sample: TextRecord[]): { width: number; count: number } {
  const counts = new Map<number, number>()
  let usual = { width: 1, count: 0 }
  for (const { length: width } of sample.map(({ cells }) => cells).filter((cells) => cells.length > 1)) {
    const count = (counts.get(width) ?? 0) + 1
    counts.set(width, count)
    if (count >= usual.count) usual = { width, count }
  }
  return usual
}

function guessSeparator(text: string, isHeader?: HeaderTest): string {
  const lines = sampleOf(text, '\t').slice(1)
  const onlyWkt = ({ cells }: TextRecord): boolean => looksLikeWkt(cells[0]) && !/\)\s*[,;|]\s*[^\s(]*$/.test(cells[0])
  if (lines.length > 0 && lines.every((line) => onlyWkt(line) && line.cells[0].endsWith(')'))) return '\t'
  const scores = [...SEPARATORS, ' '].map((separator) => {
    const sample = sampleOf(text, separator)
    const named = sample.some(({ cells }) => cells.length > 1 && isHeader?.(cells))
    const { count } = usualWidth(sample)
    // Spaces also occur in names and in WKT, so they must do far better to win.
    const score = count + (named ? SAMPLE_RECORDS : 0)
    return separator === ' ' ? (2 * count > sample.length ? score / 4 : 0) : score
  })
  return [...SEPARATORS, ' '][scores.indexOf(Math.max(...scores))]
}

function findHeader(sample: TextRecord[], isHeader?: HeaderTest): TextRecord {
  const { width } = usualWidth(sample)
  const filled = ({ cells }: TextRecord): number => cells.filter((cell) => cell.trim() !== '').length
  const fullest = Math.max(...sample.map(filled))
  const isFull = (record: TextRecord): boolean =>
    record.cells.length >= width && 2 * filled(record) > Math.min(width, fullest)
  return sample.find(({ cells }) => isHeader?.(cells)) ?? sample.find(isFull) ?? sample[0]
}

/** Years make good column names, but fractions and geometries do not. */
function isData(cells: string[]): boolean {
  const numbers = cells.filter((cell) => !Number.isNaN(parseNumber(cell, cell.includes(',') ? ',' : '.')))
  return (
    numbers.length === cells.length ||
    numbers.filter((cell) => /[.,]/.test(cell)).length > 1 ||
    cells.some(looksLikeWkt)
  )
}

function isComment(cells: string[]): boolean {
  return cells.length === 1 && cells[0].startsWith('#')
}
