import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { createTable } from '../../vector/attribute-table'
import { finiteBounds } from '../../vector/finite-bounds'
import type { VectorLayer } from '../../vector/layer'
import { plainBytes } from '../bytes'
import { explainingDamage } from '../damage'
import { sidecarCrs } from '../declared-crs'
import type { ReadRequest } from '../format'
import { decoderFor } from '../text/decode'
import { tableOf } from './columns'
import { isDeleted, readDbf, type Dbf } from './dbf'
import { chooseEncoding } from './encoding'
import { locateRecords } from './records'
import { readShapes } from './shapes'

/** The least that a record takes: its header, and a type. */
const LEAST_RECORD = 12

export async function countAhead(request: ReadRequest): Promise<void> {
  const { size = 0 } = request.file
  if (size <= Math.min(LEAST_RECORD * LIMITS.features, 16 * LIMITS.vertices)) return
  await (await import('./count-ahead')).countAhead(request)
}

export function read(request: ReadRequest): Promise<VectorLayer> {
  return explainingDamage(request.file.name, () => readLayer(request))
}

async function readLayer(request: ReadRequest): Promise<VectorLayer> {
  const { file, name, job } = request
  await countAhead(request)
  // A zipped .shp is inflated on another thread meanwhile.
  const [shp, crs] = await Promise.all([file.read(), sidecarCrs(request)])
  const records = await locateRecords(shp, await request.sidecar('shx')?.read(), file.name, job)
  const dbfFile = request.sidecar('dbf')
  const dbfBytes = await dbfFile?.read()
  const dbf = dbfFile && dbfBytes?.length ? readDbf(dbfBytes, dbfFile.name) : null

  const kept = await liveRecords(records.starts.length, dbf, job)
  const geometry = await readShapes(plainBytes(shp), records, kept, file, job)
  const bounds = await finiteBounds(geometry, file.name, (feature) => kept[feature] + 1, job)
  const layer = { kind: 'vector', name, geometry, bounds, crs } as const
  if (!dbfFile || !dbf) {
    job.warn(`${file.name} has no attributes, since its .dbf file is ${dbfFile ? 'empty' : 'missing'}.`)
    return { ...layer, table: createTable([], kept.length, () => []) }
  }
  if (dbf.rowCount !== records.starts.length) {
    job.warn(
      `${dbfFile.name} has ${dbf.rowCount} rows for ${records.starts.length} shapes. They were paired in order; ` +
        'check that the two files belong together.',
    )
  }
  const encoding = await chooseEncoding(dbf, dbfFile.name, request)
  return { ...layer, encoding, table: tableOf(dbf, kept, decoderFor(encoding.name), dbfFile.name, job) }
}

async function liveRecords(count: number, dbf: Dbf | null, job: Job): Promise<Uint32Array> {
  const live = new Uint32Array(count)
  let length = 0
  await countUp(count, 'Listing features', job, (record) => {
    if (!dbf || !isDeleted(dbf, record)) live[length++] = record
  })
  return live.subarray(0, length)
}
