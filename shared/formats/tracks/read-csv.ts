import { WGS84, type Crs } from '../../crs/crs'
import { DataError } from '../../jobs/errors'
import { didYouMean } from '../../jobs/suggestion'
import { findGeometry, namesGeometry } from '../csv/find-geometry'
import { readTable } from '../csv/parse-table'
import { markOf } from '../csv/read'
import { sidecarCrs } from '../declared-crs'
import type { ReadRequest } from '../format'
import { parseDegrees, parseNumber } from '../text/numbers'
import type { DateOrder } from './date-order'
import { FixCollector, isOnEarth, type RecordedTracks } from './fixes'
import { readTimes } from './time-column'

export interface TrackOptions {
  /** Found by their names unless given. */
  idColumn?: string
  timeColumn?: string
  /** Needed only when the dates themselves do not tell. */
  dateOrder?: DateOrder
}

/** Names with only their letters and digits, in order of preference. What moves comes before "id", often a row's own. */
const ID_NAMES = [
  /^(track|trajectory|traj|trip)(id|no|number|name)?$/,
  /^(mmsi|icao24|individuallocalidentifier)$/,
  /^(vehicle|vessel|ship|animal|individual|bird|tag|device|taxi|bus|user|object|agent|particle|unit)(id|no|name)?$/,
  /^(id|identifier)$/,
  /^(name|callsign|label)$/,
]
const TIME_NAMES = [/^(timestamp|datetime|basedatetime)(utc|gmt)?$/, /^(time|t|ts|epoch)(utc|gmt|s|ms)?$/]
const DATE_NAME = /^(date|day|datum)(utc|gmt)?$/
const LOOSE_TIME_NAME = /timestamp|datetime|time$|^time(?!zone)|epoch|^(recorded|created|observed)at$|^zeit|^seconds$/

export async function readTrackCsv(
  bytes: Uint8Array,
  request: ReadRequest,
  { idColumn, timeColumn, dateOrder }: TrackOptions,
  givenCrs: Crs | null,
): Promise<RecordedTracks> {
  const { file, options, job } = request
  const table = await readTable(bytes, request, (cells) => namesGeometry(cells, options))
  const { header, rows, lines, decimalMark } = table
  const place = findGeometry(table, options, file.name)
  if ('wkt' in place) {
    throw new DataError(`${file.name} has its positions as WKT. Name two columns with --x-column and --y-column.`)
  }
  const id = idColumn === undefined ? firstNamed(header, ID_NAMES) : columnCalled(idColumn, header, file.name)
  if (id < 0) job.warn(`${file.name} has no known id column, so it plays as one track. Name one with --id-column.`)
  const when = findTime(header, rows, timeColumn, file.name)
  const cells = rows.map((row) => when.map((column) => row[column].trim() || '?').join(' '))
  const times = await readTimes({ fileName: file.name, cells, lines, decimalMark }, dateOrder, job)

  const crs = givenCrs ?? (await sidecarCrs(request)) ?? (place.degrees ? WGS84 : null)
  if (!crs) job.warn(`${file.name} does not say what its CRS is. To see it on the map, give one with --source-crs.`)
  const degrees = crs?.unit === 'degree'
  const [readX, readY] = [place.x, place.y].map((column) => {
    const mark = markOf(table, column)
    return ({ [column]: cell }: string[]): number => {
      const number = degrees ? parseNumber(cell, cell.includes(',') ? ',' : '.') : parseNumber(cell, ...mark)
      return Number.isNaN(number) ? parseDegrees(cell) : number
    }
  })

  const fixes = new FixCollector()
  for (const [index, row] of rows.entries()) {
    if (index % 4096 === 0) await job.checkpoint('Reading positions', index / rows.length)
    const label = id < 0 ? request.name : row[id].trim()
    const fix = { time: times[index], x: readX(row), y: readY(row) }
    if (row.length > header.length) fixes.reject(lines[index], 'more cells than its header')
    else if (label === '') fixes.reject(lines[index], 'no id')
    else if (Number.isNaN(fix.time)) fixes.reject(lines[index], 'no usable time', when.map((i) => row[i]).join(' '))
    else if (degrees ? isOnEarth(fix.x, fix.y) : Number.isFinite(fix.x + fix.y)) fixes.add(label, fix)
    else fixes.reject(lines[index], 'no usable position', `${row[place.x]} ${row[place.y]}`)
  }
  return fixes.finish(request, crs, 'Mend it, or name other columns with --time-column, --x-column and --y-column.')
}

/** One column, or a date and a time of day. */
function findTime(header: string[], rows: string[][], chosen: string | undefined, fileName: string): number[] {
  const date = firstNamed(header, [DATE_NAME])
  const time =
    chosen === undefined
      ? firstNamed(header, [...TIME_NAMES, LOOSE_TIME_NAME, DATE_NAME])
      : columnCalled(chosen, header, fileName)
  if (time < 0) {
    throw new DataError(`${fileName} has no known time column. Name it with --time-column. ${listing(header)}`)
  }
  const isTimeOfDay = rows.slice(0, 200).some((row) => /^\s*\d\d?:\d\d[^/]{0,16}$/.test(row[time]))
  return date >= 0 && date !== time && isTimeOfDay ? [date, time] : [time]
}

function firstNamed(header: string[], patterns: RegExp[]): number {
  const names = header.map((name) => name.toLowerCase().replace(/[([].*|[^\p{L}\d]/gu, ''))
  return patterns.map((pattern) => names.findIndex((name) => pattern.test(name))).find((index) => index >= 0) ?? -1
}

function columnCalled(wanted: string, header: string[], fileName: string): number {
  const index = header.findIndex((name) => name.trim().toLowerCase() === wanted.trim().toLowerCase())
  if (index >= 0) return index
  throw new DataError(`${fileName} has no column "${wanted}".${didYouMean(wanted, header)} ${listing(header)}`)
}

function listing(header: string[]): string {
  const names = header.slice(0, 40).map((name) => name.trim().slice(0, 40))
  return `Its columns are ${names.join(', ')}.`
}
