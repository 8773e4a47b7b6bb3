import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer'
import { WGS84 } from '../../crs/crs'
import type { Value } from '../../vector/attribute-table'
import { ByteBatch } from '../byte-batch'
import { columnNames, type ColumnType } from '../features/columns'
import { geometryName, type FeatureRequest } from '../features/stream'
import { addWkb } from '../features/wkb'
import { projJson } from './write-projjson'

/** A row group is held in memory and encoded in one step, so these bound both memory and the wait for a checkpoint. */
const GROUP_ROWS = 1 << 13
/** The encoder is several times slower until it has been compiled. */
const FIRST_GROUP_ROWS = 1 << 10
const GROUP_GEOMETRY_BYTES = 8 << 20
const DAY_MS = 86_400_000

const STORAGE: Record<ColumnType, Partial<SchemaElement>> = {
  int32: { type: 'INT32' },
  int64: { type: 'INT64' },
  id: { type: 'INT64' },
  real: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE' },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
}

export async function writeGeoParquet(request: FeatureRequest): Promise<void> {
  const { features, output, job } = request
  const { columns, count } = features
  const names = [...columnNames(columns, job, { reserved: ['geometry'] }), 'geometry']
  const storage = [...columns.map(({ type }) => STORAGE[type]), { type: 'BYTE_ARRAY' } as const]
  // Looking for repeats costs much, and 64-bit integers are mostly distinct ids.
  const encodings = storage.map(({ type }) => (type === 'INT64' ? ('PLAIN' as const) : undefined))
  const sink = await output.open()
  const writer = new ByteWriter()
  const parquet = new ParquetWriter({
    writer,
    schema: [
      { name: 'root', num_children: names.length },
      ...names.map((name, i): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...storage[i] })),
    ],
    kvMetadata: [{ key: 'geo', value: JSON.stringify(geoMetadata(request)) }],
    // Whole quadkeys, so that readers can skip row groups by them.
    statisticsTruncateLength: 32,
  })
  const drain = async (): Promise<void> => {
    await sink.write(writer.getBytes())
    writer.index = 0
  }

  const wkb = new ByteBatch()
  const cursor = features.open()
  for (let done = 0; done < count;) {
    const data = columns.map((): unknown[] => [])
    const ends: number[] = []
    while (
      ends.length < (done > 0 ? GROUP_ROWS : FIRST_GROUP_ROWS) &&
      wkb.length < GROUP_GEOMETRY_BYTES &&
      cursor.next()
    ) {
      const values = cursor.values()
      for (let i = 0; i < columns.length; i++) data[i].push(stored(values[i], columns[i].type))
      const shape = cursor.shape()
      if (shape.length > 0) addWkb(wkb, shape, features)
      ends.push(wkb.length)
    }
    await job.checkpoint('Writing', done / count)
    const bytes = wkb.take()
    const geometries = ends.map((end, i) => (end > (ends[i - 1] ?? 0) ? bytes.subarray(ends[i - 1] ?? 0, end) : null))
    await parquet.write({
      columnData: [
        ...data.map((column, i) => ({ name: names[i], data: column, encoding: encodings[i] })),
        { name: 'geometry', data: geometries, encoding: 'PLAIN', statistics: false },
      ],
      rowGroupSize: GROUP_ROWS,
    })
    await drain()
    done += ends.length
    await job.checkpoint('Writing', done / count)
  }
  await parquet.finish()
  await drain()
}

function stored(value: Value, type: ColumnType): unknown {
  if (value === null) return null
  if (type === 'int64' || type === 'id') return BigInt(value)
  if (type === 'date') return Date.parse(String(value)) / DAY_MS
  return type === 'text' ? String(value) : value
}

function geoMetadata({ features, job }: FeatureRequest): object {
  const { crs, bounds, type } = features
  // No `crs` means longitude and latitude on WGS 84, and null means that it is not known.
  const described = crs?.epsg === WGS84.epsg ? undefined : crs && projJson(crs)
  if (crs && described === null) job.warn(`${crs.name} cannot be described in GeoParquet, so the file names no CRS.`)
  const geometry = {
    encoding: 'WKB',
    geometry_types: [geometryName(features)],
    crs: described,
    bbox: bounds ?? undefined,
    orientation: type === 'polygon' ? 'counterclockwise' : undefined,
  }
  return { version: '1.1.0', primary_column: 'geometry', columns: { geometry } }
}
