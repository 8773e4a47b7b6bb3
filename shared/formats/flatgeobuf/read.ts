import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import type { Field, Value } from '../../vector/attribute-table'
import { bytesAt, startsWith, viewOf } from '../bytes'
import { Damage, notA } from '../damage'
import { declaredCrs } from '../declared-crs'
import { excess, FeatureCollector } from '../features/collector'
import { FeatureSize } from '../features/feature-size'
import { AttributeSize, checkFieldCount, exactInteger, tableOfColumns, type Column } from '../features/properties'
import { featureReader, onlyTable } from '../features/reader'
import { addShape, checkNesting, SHAPE_TYPES, type Shape } from '../features/shape'
import { FlatTable } from './read-table'

/** Field numbers in the format's schema. */
const HEADER = { geometryType: 2, columns: 7, featureCount: 8, indexNodeSize: 9, crs: 10 }
const CRS = { organization: 0, code: 1, wkt: 4 }
const COLUMN = { name: 0, type: 1 }
const FEATURE = { geometry: 0, properties: 1 }
const GEOMETRY = { ends: 0, xy: 1, type: 6, parts: 7 }

const MAGIC_BYTES = 8
const INDEX_NODE_BYTES = 40

/** By column type. After these come text, JSON, date and time, and binary, each with its length first. */
const FIXED_TYPES: readonly [Field['type'], width: number, (view: DataView, at: number) => Value][] = [
  ['integer', 1, (view, at) => view.getInt8(at)],
  ['integer', 1, (view, at) => view.getUint8(at)],
  ['boolean', 1, (view, at) => view.getUint8(at) !== 0],
  ['integer', 2, (view, at) => view.getInt16(at, true)],
  ['integer', 2, (view, at) => view.getUint16(at, true)],
  ['integer', 4, (view, at) => view.getInt32(at, true)],
  ['integer', 4, (view, at) => view.getUint32(at, true)],
  ['integer', 8, (view, at) => exactInteger(view.getBigInt64(at, true))],
  ['integer', 8, (view, at) => exactInteger(view.getBigUint64(at, true))],
  ['real', 4, (view, at) => view.getFloat32(at, true)],
  ['real', 8, (view, at) => view.getFloat64(at, true)],
]
const DATE_TIME = 13
const BINARY = 14

type CodedColumn = Column & { code: number }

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
  const size = new AttributeSize()
  const columns = header.tables(HEADER.columns).map((column): CodedColumn => {
    const code = column.unsigned(COLUMN.type, 1) ?? 0
    const declared = FIXED_TYPES[code]?.[0] ?? (code === DATE_TIME ? 'date' : 'text')
    // Offsets can lead to one long name many times.
    return { name: size.add(column.text(COLUMN.name)), code, declared, values: [] }
  })
  const claimed = header.unsigned(HEADER.featureCount, 8) ?? 0
  at += indexLength(claimed, header.unsigned(HEADER.indexNodeSize, 2) ?? 16)

  if (claimed > LIMITS.features && at < bytes.length) throw excess(LIMITS.features, 'features')
  const type = header.unsigned(HEADER.geometryType, 1) ?? 0
  const collector = new FeatureCollector()
  while (at < bytes.length) {
    if (collector.count % 64 === 0) await job.checkpoint('Reading', at / bytes.length)
    const buffer = nextBuffer()
    const feature = new FlatTable(buffer, 0)
    const geometry = feature.table(FEATURE.geometry)
    if (geometry) addShape(collector, shapeOf(geometry, type, { bytes: buffer.byteLength, size: new FeatureSize() }, 0))
    readProperties(feature.bytes(FEATURE.properties), columns, collector.count, size)
    collector.endFeature()
  }
  if (collector.count < claimed) throw new Damage(`it is truncated after ${collector.count} of ${claimed} features`)

  const system = header.table(HEADER.crs)
  const code = /^(epsg)?$/i.test(system?.text(CRS.organization) ?? '') && system?.unsigned(CRS.code, 4)
  const kept = columns.filter((column) => column.code !== BINARY)
  return onlyTable(name, {
    shares: collector.finish(file.name),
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
  const ordinates = viewOf(geometry.bytes(GEOMETRY.xy, 8))
  const ends = viewOf(geometry.bytes(GEOMETRY.ends, 4))
  if (!type || (code === 0 && ordinates.byteLength > 0)) throw new Damage(`a geometry has the unknown type ${code}`)
  if ((budget.bytes -= 4 + ordinates.byteLength + ends.byteLength) < 0)
    throw new Damage('a feature claims more than it holds')
  budget.size.addVertices(ordinates.byteLength / 16)
  budget.size.addParts(ends.byteLength / 4 + geometry.count(GEOMETRY.parts))
  const members = geometry.tables(GEOMETRY.parts)
  if (members.length > 0) {
    const polygon = SHAPE_TYPES.indexOf('POLYGON')
    return { type, parts: members.map((member) => shapeOf(member, polygon, budget, nesting + 1)) }
  }

  const xy: number[] = []
  for (let at = 0; at < ordinates.byteLength; at += 8) xy.push(ordinates.getFloat64(at, true))
  if (type === 'POINT' || type === 'MULTIPOINT') return { type: 'POINT', xy }
  if (type === 'LINESTRING' || type === 'CIRCULARSTRING') return { type, xy }
  const parts: Shape[] = ends.byteLength === 0 ? [{ type: 'LINESTRING', xy }] : []
  for (let at = 0, start = 0; at < ends.byteLength; at += 4) {
    const end = 2 * ends.getUint32(at, true)
    if (end < start || end > xy.length) throw new Damage('a geometry has parts out of order')
    parts.push({ type: 'LINESTRING', xy: xy.slice(start, end) })
    start = end
  }
  return { type: type === 'TIN' ? 'POLYGON' : type, parts }
}

function readProperties(bytes: Uint8Array, columns: CodedColumn[], row: number, size: AttributeSize): void {
  const view = viewOf(bytes)
  for (let at = 0; at + 2 < bytes.length;) {
    const column = columns[view.getUint16(at, true)]
    if (!column) throw new Damage(`feature ${row + 1} has a value for a column that is not there`)
    const fixed = FIXED_TYPES[column.code]
    const length = fixed ? fixed[1] : 4 + view.getUint32(at + 2, true)
    if (fixed) column.values[row] = size.add(fixed[2](view, at + 2))
    else if (column.code !== BINARY) column.values[row] = size.add(decoder.decode(bytesAt(bytes, at + 6, length - 4)))
    at += 2 + length
  }
}
