import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { viewOf } from '../bytes'
import { damaged, notA } from '../damage'
import { EXCESSES } from '../features/excesses'
import { checkFeatureCount } from '../features/tally'

const FILE_CODE = 9994
export const HEADER_LENGTH = 100
/** A record's number and length, which come before its content. */
export const RECORD_HEADER = 8
export const INDEX_ENTRY = 8
const RECORDS_AT_ONCE = 1 << 15

/** Where each record's content lies in the .shp, in bytes. An empty range is a record without a shape. */
export interface Records {
  starts: ArrayLike<number>
  ends: ArrayLike<number>
}

/** The records that an index (.shx) of this many bytes has room for. */
export function recordsInIndex(length = 0): number {
  return Math.max(Math.floor((length - HEADER_LENGTH) / INDEX_ENTRY), 0)
}

/** Editors leave dead records and gaps that only the index knows of, so it is followed whenever it fits the .shp. */
export async function locateRecords(
  shp: Uint8Array,
  shx: Uint8Array | undefined,
  name: string,
  job: Job,
): Promise<Records> {
  const view = viewOf(shp)
  if (shp.length < 4 || view.getInt32(0) !== FILE_CODE) throw notA('a shapefile', name, shp)
  if (shp.length < HEADER_LENGTH) throw damaged(name, 'it is truncated inside its header')
  const listed = recordsInIndex(shx?.length)
  checkFeatureCount(listed)
  const indexed = shx && (await followIndex(view, viewOf(shx), job))
  if (indexed) return indexed
  const records = await walk(view, name, job)
  const found = records.starts.length
  if (2 * view.getUint32(24) > shp.length) {
    if (listed > found || !shx) throw damaged(name, `it is truncated after ${found} features`)
  }
  if (shx) job.warn(`The index (.shx) of ${name} does not match it, so its ${found} shapes were read in file order.`)
  return records
}

async function followIndex(shp: DataView, shx: DataView, job: Job): Promise<Records | null> {
  // A view's length is slow to ask for.
  const [shpLength, shxLength] = [shp, shx].map(({ byteLength }) => byteLength)
  if (shxLength < HEADER_LENGTH || shx.getInt32(0) !== FILE_CODE) return null
  const claimed = 2 * shx.getUint32(24)
  if (claimed > shxLength) return null
  const [starts, ends] = [0, 1].map(() => new Uint32Array(recordsInIndex(shxLength)))
  let count = 0
  let total = 0
  let lastEnd = HEADER_LENGTH
  for (let at = HEADER_LENGTH; at + INDEX_ENTRY <= shxLength; at += INDEX_ENTRY) {
    if (count % RECORDS_AT_ONCE === RECORDS_AT_ONCE - 1) await job.checkpoint('Reading', 0)
    const start = 2 * shx.getUint32(at) + RECORD_HEADER
    const listedLength = 2 * shx.getUint32(at + 4)
    if (listedLength === 0 && at >= claimed) break
    let length = 0
    if (listedLength > 0) {
      if (start < HEADER_LENGTH + RECORD_HEADER || start > shpLength) return null
      length = 2 * shp.getUint32(start - 4)
      // A record that an editor shortened in place keeps its old length in the index, but its number vouches for it.
      if (length !== listedLength && shp.getUint32(start - RECORD_HEADER) !== count + 1) return null
      total += length
      if (start + length > shpLength || total > shpLength) return null
      lastEnd = Math.max(lastEnd, start + length)
    }
    starts[count] = start
    ends[count++] = start + length
  }
  const stale = lastEnd + RECORD_HEADER < shpLength && shp.getUint32(lastEnd) === count + 1
  return stale ? null : { starts: starts.subarray(0, count), ends: ends.subarray(0, count) }
}

async function walk(shp: DataView, name: string, job: Job): Promise<Records> {
  const shpLength = shp.byteLength
  const records = { starts: [] as number[], ends: [] as number[] }
  const claimed = 2 * shp.getUint32(24)
  for (let at = HEADER_LENGTH; at + RECORD_HEADER <= shpLength;) {
    const expected = records.starts.length + 1
    if (expected % RECORDS_AT_ONCE === 0) await job.checkpoint('Reading', 0)
    const end = at + RECORD_HEADER + 2 * shp.getUint32(at + 4)
    // Past the length in the header lies either padding or, when the header is stale, the next record.
    if (at >= claimed && shp.getUint32(at) !== expected) break
    if (expected > LIMITS.features) throw EXCESSES.features(LIMITS.features)
    if (end > shpLength) throw damaged(name, `it is truncated in feature ${expected}`)
    if (end === at + RECORD_HEADER && shp.getUint32(at) === 0)
      throw damaged(name, `it is blank from feature ${expected}`)
    records.starts.push(at + RECORD_HEADER)
    records.ends.push(end)
    at = end
  }
  return records
}
