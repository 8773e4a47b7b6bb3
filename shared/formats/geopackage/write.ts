import { DataError } from '../../jobs/errors'
import { ByteBatch } from '../byte-batch'
import { columnNames } from '../features/columns'
import { checkFeatureCount } from '../features/export-size'
import type { FeatureRequest, FeatureStream, Shape } from '../features/stream'
import { addWkb, shapeBounds } from '../features/wkb'
import { systemIdOf, writeCatalogue } from './write-catalogue'
import { PageFile, TableWriter } from './write-pages'
import { RecordWriter } from './write-records'
import { RTreeWriter } from './write-rtree'

/** "GPKG", version 1.2. */
const IDENTITY = { applicationId: 0x47504b47, userVersion: 10200 }
/** SQLite opens tables of 2,000 columns, and two are the id and the geometry. */
const MAX_FIELDS = 1998
/** "GP", version 0, then flags for little-endian numbers without and with an envelope. */
const PLAIN_GEOMETRY = 0x01005047
const BOXED_GEOMETRY = 0x03005047

/** Writes SQLite's pages directly, since an embedded SQLite would hold the whole database in memory. */
export async function writeGeoPackage({ features, output, job }: FeatureRequest): Promise<void> {
  checkFeatureCount(features, output.name)
  const { columns, count } = features
  if (columns.length > MAX_FIELDS) {
    throw new DataError(
      `${features.name} has ${columns.length} fields, and a GeoPackage holds ${MAX_FIELDS}. Export GeoParquet instead.`,
    )
  }
  const names = columnNames(columns, job, { reserved: ['fid', 'geom'] })
  const sink = await output.open()
  const file = new PageFile()
  const table = new TableWriter(file)
  const index = new RTreeWriter(file)
  const record = new RecordWriter()
  const blob = new ByteBatch()
  for (let cursor = features.open(), id = 1; cursor.next(); id++) {
    const shape = cursor.shape()
    if (shape.length > 0) index.add(id, shapeBounds(shape))
    record.add(null)
    record.add(geometryBlob(blob, shape, features))
    const values = cursor.values()
    for (let i = 0; i < columns.length; i++) {
      const { type } = columns[i]
      const value = values[i]
      if (value === null) record.add(null)
      else if (type === 'text' || type === 'date') record.add(String(value))
      else if (type === 'id') record.add(BigInt(value))
      else if (type === 'real') record.add(Number(value))
      else record.addInteger(Number(value))
    }
    table.add(id, record.take())
    if (file.batch.full) {
      await file.batch.flush(sink)
      await job.checkpoint('Writing', id / count)
    }
  }
  const schema = writeCatalogue(file, features, names, { features: table.finish(), ...index.finish() })
  await file.batch.flush(sink)
  await sink.patch(0, file.firstPage(schema, IDENTITY))
}

function geometryBlob(blob: ByteBatch, shape: Shape, features: FeatureStream): Uint8Array | null {
  if (shape.length === 0) return null
  // An envelope saves readers a pass over the vertices, which is not worth 32 bytes for a point or a square.
  const boxed = shape.length > 1 || shape[0][0].length > 10
  blob.uint32(boxed ? BOXED_GEOMETRY : PLAIN_GEOMETRY)
  blob.uint32(systemIdOf(features.crs))
  if (boxed) {
    const [west, south, east, north] = shapeBounds(shape)
    for (const edge of [west, east, south, north]) blob.double(edge)
  }
  addWkb(blob, shape, features)
  return blob.take()
}
