import type { Job } from '../../jobs/job'
import { decimalMarkOf, parseNumber, type DecimalMark } from '../text/numbers'
import { dateOrderError, type DateOrder } from './date-order'
import { parseTime } from './parse-time'

export interface TimeColumn {
  fileName: string
  cells: string[]
  lines: number[]
  decimalMark: DecimalMark
}

/** A date that starts with a day, a month or a short year, all in digits. */
const OPEN_DATE = /(^|\s)\d\d?[-/.] ?\d\d?[-/.] ?\d\d/
const COMPACT_DATE = /^\s*(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?\s*$/
/** An order wins outright when it alone reads this many times as many dates as another alone does. */
const CLEAR_LEAD = 10
/** The last instant that a `Date` can hold. */
const MAX_TIME = 8.64e15

/** Milliseconds since 1970 for each cell, or NaN. The whole column settles what no one cell can. */
export async function readTimes(column: TimeColumn, order: DateOrder | undefined, job: Job): Promise<number[]> {
  const { cells, decimalMark } = column
  const mark = decimalMarkOf(cells.slice(0, 1000))
  const numbers = cells.map((cell) => parseNumber(cell, mark ?? decimalMark, mark !== null))
  const usable = Float64Array.from(numbers.filter(Number.isFinite))
  const compact = cells.filter((cell) => COMPACT_DATE.test(cell)).length
  if (2 * usable.length > cells.length && 2 * compact < usable.length) {
    const scale = millisecondsPerUnit(Math.abs(usable.sort()[usable.length >> 1]), column.fileName, job)
    return numbers.map((value) => (Math.abs(value * scale) <= MAX_TIME ? value * scale : NaN))
  }
  const chosen = order ?? findOrder(column)
  const times: number[] = []
  for (const cell of cells) {
    if (times.length % 4096 === 0) await job.checkpoint('Reading times', times.length / cells.length)
    times.push(parseTime(cell, chosen))
  }
  return times
}

/** Seconds, milliseconds, microseconds or nanoseconds: only one puts a typical value between 1973 and 5138. */
function millisecondsPerUnit(typical: number, fileName: string, job: Job): number {
  if (typical < 1e8) {
    // Spreadsheets count days from 1900, and these are the years 1968 to 2064.
    const advice =
      typical > 25_000 && typical < 60_000 ? " If they are a spreadsheet's days, format them as dates." : ''
    job.warn(`The times in ${fileName} are too small to be dates, so they were read as seconds.${advice}`)
  }
  return typical < 1e11 ? 1000 : typical < 1e14 ? 1 : typical < 1e17 ? 1e-3 : 1e-6
}

function findOrder({ cells, lines, fileName }: TimeColumn): DateOrder {
  const rowOfDate = new Map<string, number>()
  cells.forEach((cell, row) => {
    const date = OPEN_DATE.test(cell) && /\d+[-/.] ?\d+[-/.] ?\d+/.exec(cell)?.[0]
    if (date && !rowOfDate.has(date)) rowOfDate.set(date, row)
  })
  const dates = [...rowOfDate.keys()]
  const orders: DateOrder[] = ['day-first', 'month-first']
  if (dates.some((date) => /^\d\d-\d\d-\d\d$/.test(date))) orders.push('year-first')
  const readings = orders.map((order) => ({ order, times: dates.map((date) => parseTime(date, order)) }))
  const onlyBy = (a: number[], b: number[]): number => a.filter((time, i) => !isNaN(time) && isNaN(b[i])).length
  const best = readings.reduce((a, b) => (onlyBy(b.times, a.times) > onlyBy(a.times, b.times) ? b : a))
  const differsAt = (times: number[]): number => times.findIndex((time, i) => !Object.is(time, best.times[i]))
  const rivals = readings.filter(
    ({ times }) => differsAt(times) >= 0 && onlyBy(best.times, times) <= CLEAR_LEAD * onlyBy(times, best.times),
  )
  if (rivals.length === 0) return best.order
  const example = dates[differsAt(rivals[0].times)]
  const open = readings.filter((reading) => reading === best || rivals.includes(reading)).map(({ order }) => order)
  throw dateOrderError(fileName, lines[rowOfDate.get(example)!], { example, orders: open })
}
