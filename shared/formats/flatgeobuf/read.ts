import { bytesAt, viewOf } from '../bytes'
import { Damage } from '../damage'
import { declaredCrs } from '../declared-crs'
import { FeatureCollector } from '../features/collector'
import { FeatureSize } from '../features/feature-size'
import { Column, tableOfColumns } from '../features/properties'
import { featureReader, onlyTable, type FeatureTable } from '../features/reader'
import type { ReadRequest } from '../format'
import { addShape, checkNesting, SHAPE_TYPES, type Shape } from '../features/shape'
import { FileWindow } from '../file-window'
import { countFeatures } from './count-ahead'
import { readHeader } from './read-header'
import { FlatTable } from './read-table'
import { BINARY, DATE_TIME, FEATURE, FIXED_TYPES, GEOMETRY } from './schema'

interface CodedColumn {
  code: number
  column: Column
}

const decoder = new TextDecoder()

export const { layers, read, countAhead } = featureReader(parse, async ({ file, job }) => {
  const window = await FileWindow.on(file)
  await countFeatures(window, readHeader(window, file.name), job)
})

async function parse(request: ReadRequest): Promise<FeatureTable[]> {
  const { file, name, job } = request
  const window = await FileWindow.on(file)
  const header = readHeader(window, file.name)
  await countFeatures(window, header, job)
  const columns = header.columns.map(({ name: field, code }): CodedColumn => {
    const declared = FIXED_TYPES[code]?.[0] ?? (code === DATE_TIME ? 'date' : 'text')
    return { code, column: new Column(field, declared) }
  })
  const collector = new FeatureCollector()
  for (let at = header.start; at < window.byteLength;) {
    if (collector.count % 64 === 0) await job.checkpoint('Reading', at / window.byteLength)
    const bytes = window.bytesAt(at + 4, window.getUint32(at, true))
    at += 4 + bytes.length
    const feature = new FlatTable(viewOf(bytes), 0)
    const geometry = feature.table(FEATURE.geometry)
    const budget = { bytes: bytes.length, size: new FeatureSize() }
    if (geometry) addShape(collector, shapeOf(geometry, header.geometryType, budget, 0))
    readProperties(feature.bytes(FEATURE.properties), columns, collector)
    collector.endFeature()
  }
  if (collector.count < header.featureCount) {
    throw new Damage(`it is truncated after ${collector.count} of ${header.featureCount} features`)
  }

  const kept = columns.filter((own) => own.code !== BINARY).map(({ column }) => column)
  return onlyTable(name, {
    shares: await collector.finish(file.name, job),
    table: tableOfColumns(kept, collector.count),
    crs: await declaredCrs(header.crs, request),
  })
}

/** Offsets can lead to one part many times, so what is read is charged to the feature's length in `budget`. */
function shapeOf(
  geometry: FlatTable<DataView>,
  implied: number,
  budget: { bytes: number; size: FeatureSize },
  nesting: number,
): Shape {
  checkNesting(nesting)
  const code = geometry.unsigned(GEOMETRY.type, 1) || implied
  const type = SHAPE_TYPES[code]
  const { view } = geometry
  const ordinates = geometry.count(GEOMETRY.xy, 8)
  const ends = geometry.count(GEOMETRY.ends)
  if (!type || (code === 0 && ordinates > 0)) throw new Damage(`a geometry has the unknown type ${code}`)
  if ((budget.bytes -= 4 + 8 * ordinates + 4 * ends) < 0) throw new Damage('a feature claims more than it holds')
  budget.size.addVertices(ordinates / 2)
  budget.size.addParts(ends + geometry.count(GEOMETRY.parts))
  const members = geometry.tables(GEOMETRY.parts)
  if (members.length > 0) {
    const polygon = SHAPE_TYPES.indexOf('POLYGON')
    return { type, parts: members.map((member) => shapeOf(member, polygon, budget, nesting + 1)) }
  }

  const xy: number[] = []
  for (let at = geometry.start(GEOMETRY.xy); xy.length < ordinates; at += 8) xy.push(view.getFloat64(at, true))
  if (type === 'POINT' || type === 'MULTIPOINT') return { type: 'POINT', xy }
  if (type === 'LINESTRING' || type === 'CIRCULARSTRING') return { type, xy }
  const parts: Shape[] = ends === 0 ? [{ type: 'LINESTRING', xy }] : []
  for (let at = geometry.start(GEOMETRY.ends), start = 0; parts.length < ends; at += 4) {
    const end = 2 * view.getUint32(at, true)
    if (end < start || end > xy.length) throw new Damage('a geometry has parts out of order')
    parts.push({ type: 'LINESTRING', xy: xy.slice(start, end) })
    start = end
  }
  return { type: type === 'TIN' ? 'POLYGON' : type, parts }
}

function readProperties(bytes: Uint8Array, columns: CodedColumn[], { count: row, tally }: FeatureCollector): void {
  const view = viewOf(bytes)
  for (let at = 0; at + 2 < bytes.length;) {
    const own = columns[view.getUint16(at, true)]
    if (!own) throw new Damage(`feature ${row + 1} has a value for a column that is not there`)
    const fixed = FIXED_TYPES[own.code]
    const length = fixed ? fixed[1] : 4 + view.getUint32(at + 2, true)
    if (fixed) own.column.set(row, tally.addValue(fixed[2](view, at + 2)))
    else if (own.code !== BINARY)
      own.column.set(row, tally.addValue(decoder.decode(bytesAt(bytes, at + 6, length - 4))))
    at += 2 + length
  }
}
