import type { DateOrder } from './date-order'

const MONTHS = 'january february march april may june july august september october november december'.split(' ')
/** Hours east of Greenwich, for the abbreviations that have one usual meaning. */
const ZONES = new Map(
  Object.entries({
    z: 0,
    utc: 0,
    gmt: 0,
    cet: 1,
    cest: 2,
    est: -5,
    edt: -4,
    cdt: -5,
    mst: -7,
    mdt: -6,
    pst: -8,
    pdt: -7,
  }),
)
const MAX_LENGTH = 80

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[t _]?(\d\d)(\d\d)(\d\d(?:[.,]\d+)?)?(.*))?$/
const CLOCK = /(?:^|[t _,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?/
const ZONE = /^([a-z]*) ?(?:([-+])(\d\d?):?(\d\d)?)?(?: \(.*\))?$/
const DATE = /^(\d+|[a-z]+)(?:st|nd|rd|th)?([-/., ]+)(\d+|[a-z]+)(?:st|nd|rd|th)?[-/., ]+(\d+)\.?$/

/** Milliseconds since 1970, or NaN. A time with no zone is UTC, and one with no date is on 1 January 1970. */
export function parseTime(cell: string, order: DateOrder): number {
  if (cell.length > MAX_LENGTH) return NaN
  const plain = cell.trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '').replace(' at ', ' ')
  const compact = COMPACT.exec(plain)
  const [, year, month, day, hour = '0', minute = '00', second = '00', zone = ''] = compact ?? []
  const text = compact ? `${year}-${month}-${day} ${hour}:${minute}:${second}${zone}` : plain
  const clock = CLOCK.exec(text)
  if (!clock) return parseDate(text, order)
  let date = text.slice(0, clock.index).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
  let after = text.slice(clock.index + clock[0].length)
  // C and Java put the year last: "Jan 2 03:04:05 UTC 2024".
  if (/(^| )\d{4}$/.test(after)) [date, after] = [`${date} ${after.slice(-4)}`, after.slice(0, -4).trim()]
  return (date ? parseDate(date, order) : 0) + timeOfDay(clock) - zoneOffset(after)
}

function parseDate(text: string, order: DateOrder): number {
  const match = DATE.exec(text)
  if (!match) return NaN
  const [, first, , second, third] = match
  const named = (part: string): boolean => part >= 'a'
  if (named(first)) return dayOf(third, first, second)
  if (first.length === 4 || (order === 'year-first' && third.length <= 2)) return dayOf(first, second, third)
  if (named(second) || order === 'day-first') return dayOf(third, second, first)
  return order === 'month-first' ? dayOf(third, first, second) : NaN
}

function dayOf(yearText: string, monthText: string, dayText: string): number {
  if (yearText.length !== 2 && yearText.length !== 4) return NaN
  const written = Number(yearText)
  const year = yearText.length === 4 ? written : written + (written < 69 ? 2000 : 1900)
  const month = monthText.length > 2 ? MONTHS.findIndex((name) => name.startsWith(monthText)) : Number(monthText) - 1
  const time = Date.UTC(year, month, Number(dayText))
  const exists = year >= 100 && month >= 0 && month < 12 && Number(dayText) >= 1 && time < Date.UTC(year, month + 1)
  return exists ? time : NaN
}

function timeOfDay([, hourText, minuteText, secondText = '0', half]: RegExpExecArray): number {
  const [hours, minutes, seconds] = [Number(hourText), Number(minuteText), Number(secondText.replace(',', '.'))]
  const total = ((half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 60 + minutes) * 60_000 + seconds * 1000
  return minutes < 60 && seconds < 61 && hours <= (half ? 12 : 24) && total <= 86_401_000 ? total : NaN
}

function zoneOffset(text: string): number {
  const match = ZONE.exec(text)
  if (!match) return NaN
  const [, name, sign, hours = '0', minutes = '0'] = match
  if (Number(hours) > 14 || Number(minutes) > 59) return NaN
  const base = name ? (ZONES.get(name) ?? NaN) : 0
  return (60 * base + (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes))) * 60_000
}
