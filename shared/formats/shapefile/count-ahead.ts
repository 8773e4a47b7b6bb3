import { STEPS_AT_ONCE } from '../../jobs/in-runs'
import { LIMITS } from '../../jobs/limits'
import { explainingDamage, isPastEnd } from '../damage'
import { EXCESSES } from '../features/excesses'
import { checkFeatureCount } from '../features/tally'
import { FileWindow } from '../file-window'
import type { ReadRequest, SourceFile } from '../format'
import { DELETED } from './dbf'
import { HEADER_LENGTH, INDEX_ENTRY, RECORD_HEADER, recordsInIndex } from './records'

/** Where a record keeps its number of vertices, by the last digit of its type: lines, polygons and multipoints. */
const COUNT_PLACES: Partial<Record<number, number>> = { 3: 40, 5: 40, 8: 36 }

/** Refuses a shapefile on disk that is past a limit, from the headers of its records. Faults are left to the parser. */
export function countAhead(request: ReadRequest): Promise<void> {
  return explainingDamage(request.file.name, () =>
    countRecords(request).catch((error: unknown) => {
      if (!isPastEnd(error)) throw error
    }),
  )
}

async function countRecords(request: ReadRequest): Promise<void> {
  const { file, job } = request
  const index = request.sidecar('shx')
  checkFeatureCount(recordsInIndex(index?.size))
  if (!file.readAt) return
  const shp = await FileWindow.on(file)
  if (index && shp.byteLength <= 16 * LIMITS.vertices) return
  const shx = index && (await FileWindow.on(index))
  const isDeleted = await deletionsIn(request.sidecar('dbf'))
  const end = Math.min(2 * shp.getUint32(24), shp.byteLength)
  let features = 0
  let vertices = 0
  for (let record = 0, at = HEADER_LENGTH; shx || at < end; record++) {
    if (record % STEPS_AT_ONCE === 0) await job.checkpoint('Counting', at / shp.byteLength)
    // Editors leave dead records that only the index passes over.
    if (shx) at = 2 * shx.getUint32(HEADER_LENGTH + INDEX_ENTRY * record)
    if (shp.getUint32(at) !== record + 1) return
    if (record === LIMITS.features) throw EXCESSES.features(record)
    const start = at + RECORD_HEADER
    at = start + 2 * shp.getUint32(at + 4)
    if (at > shp.byteLength) return
    if (isDeleted(record)) continue
    const place = at - start > 40 ? COUNT_PLACES[shp.getUint32(start, true) % 10] : undefined
    const own = place ? shp.getUint32(start + place, true) : 0
    if (16 * own > at - start) return
    if ((vertices += own) > LIMITS.vertices) throw EXCESSES.vertices(features)
    features++
  }
}

async function deletionsIn(file: SourceFile | undefined): Promise<(row: number) => boolean> {
  if (!file?.size) return () => false
  const dbf = await FileWindow.on(file)
  const [firstRow, rowLength] = [8, 10].map((at) => dbf.getUint16(at, true))
  return (row) => firstRow + row * rowLength < dbf.byteLength && dbf.getUint8(firstRow + row * rowLength) === DELETED
}
