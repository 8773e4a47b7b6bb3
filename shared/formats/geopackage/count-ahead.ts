import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { WkbCounter } from '../features/count-wkb'
import { checkFeatureCount, SLOT_BYTES, Tally, TEXT_HEADER_BYTES } from '../features/tally'
import type { FileWindow, Numbers } from '../file-window'
import { varint, widthOf } from './read-record'
import type { SqlTable } from './read-sqlite'

/** Bytes of envelope between a geometry's header and its WKB, by the code in the header's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64]
const GEOMETRY_HEADER = 8
const GEOMETRY_MAGIC = 0x4750
const FIRST_BLOB_TYPE = 12

/** Where the WKB starts in a geometry from `at` to `end`; undefined if it is not a geometry. */
export function startOfWkb(view: Numbers, at: number, end: number): number | undefined {
  if (at + GEOMETRY_HEADER > end || view.getUint16(at) !== GEOMETRY_MAGIC) return undefined
  const envelope = ENVELOPE_BYTES.at((view.getUint8(at + 3) >> 1) & 7)
  return envelope === undefined ? undefined : at + GEOMETRY_HEADER + envelope
}

/** The numbers of the columns that will be read. */
export interface ReadColumns {
  geometry: number
  attributes: number[]
}

/** Refuses a table that is past a limit, from the headers of its pages, rows and geometries. */
export async function countRows(table: SqlTable, { geometry, attributes }: ReadColumns, job: Job): Promise<void> {
  const { database, columns } = table
  let rows = 0
  let pages = 0
  for (const leaf of table.leaves()) {
    if (pages++ % 1024 === 0) await job.checkpoint('Counting', 0)
    rows += leaf.count
  }
  checkFeatureCount(rows)

  const isRead = new Uint8Array(columns.length)
  for (const index of attributes) isRead[columns[index].slot] = 1
  const geometrySlot = columns[geometry].slot
  const tally = new Tally()
  const shapes = new WkbCounter(tally)
  const cursor = { at: 0 }
  const countRow = (record: FileWindow, start: number, end: number): void => {
    cursor.at = start
    const headerEnd = start + varint(record, cursor)
    let size = SLOT_BYTES * attributes.length
    for (let slot = 0, at = headerEnd; cursor.at < headerEnd && slot < columns.length; slot++) {
      const type = varint(record, cursor)
      const next = at + widthOf(type)
      if (next < at || next > end) break
      if (type >= FIRST_BLOB_TYPE && type % 2 === 1) {
        if (isRead[slot]) size += TEXT_HEADER_BYTES + (database.isUtf8 ? record.lettersIn(at, next) : (next - at) >> 1)
      } else if (type >= FIRST_BLOB_TYPE && slot === geometrySlot) {
        shapes.count(record, startOfWkb(record, at, next) ?? next, next)
      }
      at = next
    }
    tally.addAttributes(size)
    tally.endFeature()
  }
  let nextCheckpoint = 0
  for (const leaf of table.leaves()) {
    if (leaf.scan.bytes >= nextCheckpoint) {
      await job.checkpoint('Counting', tally.features / Math.max(rows, 1))
      nextCheckpoint = leaf.scan.bytes + ITEMS_AT_ONCE
    }
    database.forEachRecord(leaf, countRow)
  }
}
