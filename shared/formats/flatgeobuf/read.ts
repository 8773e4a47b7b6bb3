import { DataError } from '../../jobs/errors'
import { bytesAt, startsWith, viewOf } from '../bytes'
import { Damage, notA } from '../damage'
import { declaredCrs } from '../declared-crs'
import { FeatureCollector } from '../features/collector'
import { FeatureSize } from '../features/feature-size'
import { checkFieldCount, Column, tableOfColumns } from '../features/properties'
import { featureReader, onlyTable } from '../features/reader'
import { addShape, checkNesting, SHAPE_TYPES, type Shape } from '../features/shape'
import { checkFeatureCount, Tally } from '../features/tally'
import { countAhead } from './count-ahead'
import { FlatTable } from './read-table'
import { BINARY, COLUMN, CRS, DATE_TIME, FEATURE, FIXED_TYPES, GEOMETRY, HEADER } from './schema'

const MAGIC_BYTES = 8
const INDEX_NODE_BYTES = 40

interface CodedColumn {
  code: number
  column: Column
}

const decoder = new TextDecoder()

export const { layers, read } = featureReader(async (bytes, request) => {
  const { file, name, job } = request
  if (!startsWith(bytes, 'fgb')) throw notA('a FlatGeobuf file', file.name, bytes)
  if (bytes[3] > 3)
    throw new DataError(`${file.name} is FlatGeobuf version ${bytes[3]}, not 3. Save it as a GeoPackage.`)
  const view = viewOf(bytes)
  let at = MAGIC_BYTES
  const nextBuffer = (): DataView => {
    const buffer = viewOf(bytesAt(bytes, at + 4, view.getUint32(at, true)))
    at += 4 + buffer.byteLength
    return buffer
  }
  const header = new FlatTable(nextBuffer(), 0)
  checkFieldCount(header.count(HEADER.columns))
  const names = new Tally()
  const columns = header.tables(HEADER.columns).map((column): CodedColumn => {
    const code = column.unsigned(COLUMN.type, 1) ?? 0
    const declared = FIXED_TYPES[code]?.[0] ?? (code === DATE_TIME ? 'date' : 'text')
    // Offsets can lead to one long name many times.
    return { code, column: new Column(names.addValue(column.text(COLUMN.name)), declared) }
  })
  const claimed = header.unsigned(HEADER.featureCount, 8) ?? 0
  at += indexLength(claimed, header.unsigned(HEADER.indexNodeSize, 2) ?? 16)

  if (at < bytes.length) checkFeatureCount(claimed)
  const type = header.unsigned(HEADER.geometryType, 1) ?? 0
  await countAhead(bytes, { start: at, geometryType: type, columnTypes: columns.map(({ code }) => code) }, job)
  const collector = new FeatureCollector()
  while (at < bytes.length) {
    if (collector.count % 64 === 0) await job.checkpoint('Reading', at / bytes.length)
    const buffer = nextBuffer()
    const feature = new FlatTable(buffer, 0)
    const geometry = feature.table(FEATURE.geometry)
    if (geometry) addShape(collector, shapeOf(geometry, type, { bytes: buffer.byteLength, size: new FeatureSize() }, 0))
    readProperties(feature.bytes(FEATURE.properties), columns, collector)
    collector.endFeature()
  }
  if (collector.count < claimed) throw new Damage(`it is truncated after ${collector.count} of ${claimed} features`)

  const system = header.table(HEADER.crs)
  const code = /^(epsg)?$/i.test(system?.text(CRS.organization) ?? '') && system?.unsigned(CRS.code, 4)
  const kept = columns.filter((own) => own.code !== BINARY).map(({ column }) => column)
  return onlyTable(name, {
    shares: await collector.finish(file.name, job),
    table: tableOfColumns(kept, collector.count),
    crs: await declaredCrs([code ? String(code) : undefined, system?.text(CRS.wkt)], request),
  })
})

/** The packed R-tree has a leaf for each feature and at least one level above. */
function indexLength(features: number, nodeSize: number): number {
  if (features === 0 || nodeSize === 0) return 0
  let nodes = features
  let level = features
  do nodes += level = Math.ceil(level / Math.max(nodeSize, 2))
  while (level > 1)
  return nodes * INDEX_NODE_BYTES
}

/** Offsets can lead to one part many times, so what is read is charged to the feature's length in `budget`. */
function shapeOf(
  geometry: FlatTable,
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
