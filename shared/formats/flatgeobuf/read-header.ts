import { DataError } from '../../jobs/errors'
import { startsWith, viewOf } from '../bytes'
import { notA } from '../damage'
import { checkFieldCount } from '../features/properties'
import { checkFeatureCount, Tally } from '../features/tally'
import type { FileWindow } from '../file-window'
import { FlatTable } from './read-table'
import { COLUMN, CRS, HEADER } from './schema'

const MAGIC_BYTES = 8
const INDEX_NODE_BYTES = 40

export interface Header {
  columns: { name: string; code: number }[]
  /** 0 where each feature has its own. */
  geometryType: number
  /** 0 where the writer did not know. */
  featureCount: number
  /** Where the first feature is. */
  start: number
  /** An EPSG code and WKT, either of which may be missing. */
  crs: (string | undefined)[]
}

export function readHeader(file: FileWindow, fileName: string): Header {
  const magic = file.bytesAt(0, Math.min(MAGIC_BYTES, file.byteLength))
  if (!startsWith(magic, 'fgb')) throw notA('a FlatGeobuf file', fileName, magic)
  if (magic[3] > 3)
    throw new DataError(`${fileName} is FlatGeobuf version ${magic[3]}, not 3. Save it as a GeoPackage.`)
  const length = file.getUint32(MAGIC_BYTES, true)
  const header = new FlatTable(viewOf(file.bytesAt(MAGIC_BYTES + 4, length)), 0)
  checkFieldCount(header.count(HEADER.columns))
  // Offsets can lead to one long name many times.
  const names = new Tally()
  const columns = header
    .tables(HEADER.columns)
    .map((column) => ({ name: names.addValue(column.text(COLUMN.name)), code: column.unsigned(COLUMN.type, 1) ?? 0 }))
  const featureCount = header.unsigned(HEADER.featureCount, 8) ?? 0
  const start = MAGIC_BYTES + 4 + length + indexLength(featureCount, header.unsigned(HEADER.indexNodeSize, 2) ?? 16)
  if (start < file.byteLength) checkFeatureCount(featureCount)
  const system = header.table(HEADER.crs)
  const code = /^(epsg)?$/i.test(system?.text(CRS.organization) ?? '') && system?.unsigned(CRS.code, 4)
  const crs = [code ? String(code) : undefined, system?.text(CRS.wkt)]
  return { columns, geometryType: header.unsigned(HEADER.geometryType, 1) ?? 0, featureCount, start, crs }
}

/** The packed R-tree has a leaf for each feature and at least one level above. */
function indexLength(features: number, nodeSize: number): number {
  if (features === 0 || nodeSize === 0) return 0
  let nodes = features
  let level = features
  do nodes += level = Math.ceil(level / Math.max(nodeSize, 2))
  while (level > 1)
  return nodes * INDEX_NODE_BYTES
}
