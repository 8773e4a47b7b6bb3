import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { createTable } from '../../vector/attribute-table'
import { finiteBounds } from '../../vector/finite-bounds'
import type { VectorLayer } from '../../vector/layer'
import { plainBytes } from '../bytes'
import { sidecarCrs } from '../declared-crs'
import type { ReadRequest } from '../format'
import { decoderFor } from '../text/decode'
import { tableOf } from './columns'
import { isDeleted, readDbf, type Dbf } from './dbf'
import { chooseEncoding } from './encoding'
import { locateRecords } from './records'
import { readShapes } from './shapes'

export async function read(request: ReadRequest): Promise<VectorLayer> {
  const { file, name, job } = request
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
