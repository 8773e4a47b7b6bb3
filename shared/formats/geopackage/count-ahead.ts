import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { countWkb } from '../features/count-wkb'
import { checkFeatureCount, mayPassLimits, SLOT_BYTES, Tally, TEXT_HEADER_BYTES } from '../features/tally'
import { varint, widthOf, type SqlTable } from './read-sqlite'

/** A point in a multipoint is a part, takes 21 bytes and counts as two vertices. A ring of one vertex takes 20. */
const DENSITY = { vertex: 10, part: 20 }
/** Bytes of envelope between a geometry's header and its WKB, by the code in the header's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64]
const FIRST_BLOB_TYPE = 12

/** Where the WKB starts in a geometry that starts at `at`; undefined if it is not a geometry. */
export function startOfWkb(bytes: Uint8Array, at: number): number | undefined {
  const envelope = bytes[at] === 0x47 && bytes[at + 1] === 0x50 ? ENVELOPE_BYTES[(bytes[at + 3] >> 1) & 7] : undefined
  return envelope === undefined ? undefined : at + 8 + envelope
}

/**
 * Refuses a table that is past a limit, from the headers of its pages, rows and geometries. `geometry` and `attributes`
 * are the columns that will be read.
 */
export async function countAhead(table: SqlTable, geometry: number, attributes: number[], job: Job): Promise<void> {
  const { database, columns } = table
  let rows = 0
  let pages = 0
  for (const leaf of table.leaves()) {
    if (pages++ % 1024 === 0) await job.checkpoint('Counting', 0)
    rows += leaf.count
  }
  checkFeatureCount(rows)
  const mostAttributes = rows * attributes.length * (SLOT_BYTES + TEXT_HEADER_BYTES) + database.length
  if (mostAttributes <= LIMITS.attributeBytes && !mayPassLimits(database.length, DENSITY)) return

  const isRead = new Uint8Array(columns.length)
  for (const index of attributes) isRead[columns[index].slot] = 1
  const geometrySlot = columns[geometry].slot
  const tally = new Tally()
  const cursor = { at: 0 }
  const countRow = (bytes: Uint8Array, view: DataView, start: number, end: number): void => {
    cursor.at = start
    const headerEnd = start + varint(view, cursor)
    let size = SLOT_BYTES * attributes.length
    for (let slot = 0, at = headerEnd; cursor.at < headerEnd && slot < columns.length; slot++) {
      const type = varint(view, cursor)
      const next = at + widthOf(type)
      if (next < at || next > end) break
      if (type >= FIRST_BLOB_TYPE && type % 2 === 1) {
        if (isRead[slot]) size += TEXT_HEADER_BYTES + database.lettersIn(bytes, at, next)
      } else if (type >= FIRST_BLOB_TYPE && slot === geometrySlot) {
        countWkb(view, startOfWkb(bytes, at) ?? next, next, tally)
      }
      at = next
    }
    tally.addAttributes(size)
    tally.endFeature()
  }
  let bytesDone = 0
  let nextCheckpoint = 0
  for (const leaf of table.leaves()) {
    if (bytesDone >= nextCheckpoint) {
      await job.checkpoint('Counting', tally.features / Math.max(rows, 1))
      nextCheckpoint = bytesDone + 2 ** 19
    }
    database.forEachRecord(leaf, countRow)
    bytesDone = leaf.scan.bytes
  }
}
