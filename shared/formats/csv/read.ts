import { WGS84, type Crs } from '../../crs/crs'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { excerpt } from '../../jobs/wording'
import { createCellTable, type AttributeTable, type Field } from '../../vector/attribute-table'
import { declaredCrs, sidecarCrs } from '../declared-crs'
import { FeatureCollector, fitsDegrees, type Share } from '../features/collector'
import { parseWkt } from '../features/parse-wkt'
import { uniqueNames } from '../features/properties'
import { featureReader, onlyTable, type FeatureTable } from '../features/reader'
import { addShape } from '../features/shape'
import type { ReadRequest } from '../format'
import { decimalMarkOf, parseDegrees, parseNumber, type DecimalMark } from '../text/numbers'
import { typeOfCells, valueOfCell } from '../text/typed-cells'
import { countTable, countArcs } from './count-ahead'
import { findGeometry, namesGeometry, type GeometryColumns } from './find-geometry'
import { listLines, readTable, type TextTable } from './parse-table'

const SAMPLE_ROWS = 1000
const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i

export const { layers, read, isLayer, countAhead } = featureReader(parse, countTable)

async function parse(request: ReadRequest): Promise<FeatureTable[]> {
  const { file, name, options, job } = request
  await countTable(request)
  const text = await readTable(await file.read(), request, (cells) => namesGeometry(cells, options))
  const columns = findGeometry(text, options, file.name)
  if ('wkt' in columns) await countArcs(text, columns.wkt, job)
  const { shares, srids } = await readShapes(text, columns, request)
  const crs = await chooseCrs(shares, srids, 'degrees' in columns && columns.degrees, request)
  return onlyTable(name, { shares, crs, table: await attributesOf(text, job), encoding: text.encoding })
}

/** A column's own cells prove its decimal mark, or else it has the table's. */
export function markOf({ rows, decimalMark }: TextTable, column: number): [mark: DecimalMark, proven: boolean] {
  const own = decimalMarkOf(rows.slice(0, SAMPLE_ROWS).map((row) => row[column]))
  return [own ?? decimalMark, own !== null]
}

export async function readShapes(
  table: TextTable,
  columns: GeometryColumns,
  { file, job }: ReadRequest,
): Promise<{ shares: Share[]; srids: Set<number> }> {
  const { header, rows, lines } = table
  const collector = new FeatureCollector()
  const srids = new Set<number>()
  const used = 'wkt' in columns ? [columns.wkt] : [columns.x, columns.y]
  const marks = used.map((column) => markOf(table, column))
  const degrees = 'degrees' in columns && columns.degrees

  const addPoint = (cells: string[]): boolean => {
    const xy = cells.map((cell, axis) => {
      // No angle reaches a thousand, so in one either mark is decimal.
      const number = degrees ? parseNumber(cell, cell.includes(',') ? ',' : '.') : parseNumber(cell, ...marks[axis])
      return Number.isNaN(number) ? parseDegrees(cell) : number
    })
    if (xy.every(Number.isFinite)) collector.addPart('point', xy)
    return xy.every(Number.isFinite)
  }
  const addWkt = ([cell]: string[]): boolean => {
    const parsed = parseWkt(cell.trim())
    if (parsed) addShape(collector, parsed.shape)
    if (parsed?.srid) srids.add(parsed.srid)
    return parsed !== null
  }

  const unusable: number[] = []
  const overlong: number[] = []
  let example = ''
  for (const [index, row] of rows.entries()) {
    if (index % 256 === 0) await job.checkpoint('Reading', index / rows.length)
    const cells = used.map((column) => row[column])
    if (row.length > header.length) overlong.push(lines[index])
    else if (index > 0 && index === rows.length - 1 && TOTAL.test(row[0].trim())) {
      job.warn(`Line ${lines[index]} of ${file.name} looks like a total, so it is kept without a shape.`)
    } else if (!('wkt' in columns ? addWkt(cells) : addPoint(cells))) {
      unusable.push(lines[index])
      example ||= cells.map((cell) => JSON.stringify(cell.slice(0, 40))).join(', ')
    }
    collector.endFeature()
  }

  const where = used.map((column) => excerpt(header[column].trim())).join(' and ')
  const faults = [
    unusable.length > 0 && `${file.name} has no usable ${where} on ${listLines(unusable)} (the first has ${example}).`,
    overlong.length > 0 &&
      `${file.name} has more cells than its header on ${listLines(overlong)}; a cell that holds the separator needs quotes.`,
  ].filter((fault) => fault !== false)
  if (rows.length > 0 && unusable.length + overlong.length === rows.length) {
    throw new DataError(
      `${faults.join(' ')} Mend it, or name other columns with --x-column and --y-column, or --wkt-column.`,
    )
  }
  for (const fault of faults) job.warn(`${fault} Such rows are kept without a shape.`)
  return { shares: await collector.finish(file.name, job), srids }
}

export function checkOneSrid(srids: Set<number>, fileName: string): void {
  if (srids.size < 2) return
  throw new DataError(`${fileName} mixes the SRIDs ${[...srids].slice(0, 5).join(', ')}. Export it in one CRS.`)
}

async function chooseCrs(
  shares: Share[],
  srids: Set<number>,
  degrees: boolean,
  request: ReadRequest,
): Promise<Crs | null> {
  const { file, options, job } = request
  if (options.sourceCrs !== undefined) return null
  checkOneSrid(srids, file.name)
  const declared = (await sidecarCrs(request)) ?? (await declaredCrs([...srids].map(String), request))
  if (declared) return declared
  if (degrees && fitsDegrees(shares)) return WGS84
  const cause = degrees
    ? 'has longitudes or latitudes out of range, which may be swapped'
    : 'does not say what its CRS is'
  const example = fitsDegrees(shares) ? ', such as EPSG:4326 for degrees' : ''
  job.warn(`${file.name} ${cause}, so the layer has no CRS. Give one with --source-crs${example}.`)
  return null
}

async function attributesOf(table: TextTable, job: Job): Promise<AttributeTable> {
  const { header, rows } = table
  const marks = header.map((_, index) => markOf(table, index))
  const fields: Field[] = []
  for (const [index, name] of uniqueNames(header).entries()) {
    fields.push({ name, type: await typeOfCells(rows.length, (row) => rows[row][index], marks[index], job) })
  }
  const values = createCellTable(
    fields,
    rows.length,
    (index) => (row) => valueOfCell(rows[row][index], fields[index].type, marks[index][0]),
  )
  return { ...values, text: (index) => rows.map((row) => row[index]) }
}
