import { LIMITS } from '../../jobs/limits'
import { bytesAt, viewOf } from '../bytes'
import { Damage } from '../damage'
import { checkFieldCount, exactInteger } from '../features/properties'
import { lettersIn } from '../features/tally'
import { parseColumns, type SqlColumn } from './read-schema'

export type SqlValue = string | number | Uint8Array | null

export interface SqlTable {
  database: SqliteFile
  columns: SqlColumn[]
  leaves(): Generator<Leaf>
  /** In order of row id, with how far the scan has come, from 0 to 1. */
  rows(): Generator<{ cells: SqlValue[]; fraction: number }>
}

/** A page that holds rows. */
export interface Leaf {
  start: number
  header: number
  count: number
  /** The bytes of rows that have been read from this page and those before it. */
  scan: { bytes: number }
}

/** A row's record is `bytes[start .. end]`, and `view` is over all of `bytes`. */
type RecordVisit = (bytes: Uint8Array, view: DataView, start: number, end: number, id: number) => void

const FILE_HEADER = 100
const INTERIOR_PAGE = 5
const LEAF_PAGE = 13
/** Bytes for the record format's serial types 0 to 9. */
const WIDTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0]

/** Scans the ordinary tables of an SQLite 3 file in place. It runs no SQL, so views and virtual tables are not seen. */
export class SqliteFile {
  private readonly view: DataView
  private readonly pageSize: number
  /** The page less the bytes reserved at its end. */
  private readonly usable: number
  private readonly decoder: InstanceType<typeof TextDecoder>
  private readonly isUtf8: boolean
  private readonly schema: SqlValue[][]

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes)
    this.pageSize = this.view.getUint16(16) === 1 ? 65536 : this.view.getUint16(16)
    this.usable = this.pageSize - this.view.getUint8(20)
    if (this.usable < 480) throw new Damage('its page size is not valid')
    if (bytes.length % this.pageSize !== 0) throw new Damage('it is truncated')
    this.decoder = new TextDecoder(['utf-16le', 'utf-16be'][this.view.getUint32(56) - 2] ?? 'utf-8')
    this.isUtf8 = this.decoder.encoding === 'utf-8'
    this.schema = Array.from(this.scan(1), ({ cells }) => cells)
  }

  get length(): number {
    return this.bytes.length
  }

  /** At most the length of the text that these bytes decode to. */
  lettersIn(bytes: Uint8Array, start: number, end: number): number {
    return this.isUtf8 ? lettersIn(bytes, start, end) : (end - start) >> 1
  }

  table(name: string): SqlTable | undefined {
    const entry = this.schema.find(
      ([type, own]) => type === 'table' && String(own).toLowerCase() === name.toLowerCase(),
    )
    const [, , , root, sql] = entry ?? []
    if (typeof root !== 'number' || root === 0 || typeof sql !== 'string' || /WITHOUT\s+ROWID[^)]*$/i.test(sql))
      return undefined
    const columns = parseColumns(sql)
    checkFieldCount(columns.length)
    const scan = this.scan.bind(this)
    return {
      database: this,
      columns,
      leaves: () => this.leaves(root),
      *rows() {
        for (const { id, cells, fraction } of scan(root)) {
          const full = columns.map(({ isRowId, slot, fallback }) =>
            isRowId ? id : slot in cells ? cells[slot] : fallback,
          )
          yield { cells: full, fraction }
        }
      },
    }
  }

  forEachRecord({ start, header, count, scan }: Leaf, visit: RecordVisit): void {
    const { view, bytes } = this
    const cursor = { at: 0 }
    for (let cell = 0; cell < count; cell++) {
      cursor.at = start + view.getUint16(header + 8 + 2 * cell)
      const length = varint(view, cursor)
      const id = varint(view, cursor)
      if (length < 1 || (scan.bytes += length) > bytes.length) throw new Damage('its rows claim more than it holds')
      if (length > this.usable - 35) {
        const whole = this.longRecord(cursor.at, length)
        visit(whole, viewOf(whole), 0, length, id)
      } else if (cursor.at + length > bytes.length) throw new Damage('it is truncated')
      else visit(bytes, view, cursor.at, cursor.at + length, id)
    }
  }

  private *scan(root: number): Generator<{ id: number; cells: SqlValue[]; fraction: number }> {
    for (const leaf of this.leaves(root)) {
      const rows: { id: number; cells: SqlValue[]; fraction: number }[] = []
      this.forEachRecord(leaf, (bytes, view, start, end, id) => {
        rows.push({ id, cells: this.record(bytes, view, start, end), fraction: leaf.scan.bytes / this.length })
      })
      yield* rows
    }
  }

  private *leaves(root: number): Generator<Leaf> {
    const { view, bytes, pageSize } = this
    // No page or cell is in a table twice, so a scan that reads more than the file holds is going in circles.
    const seen = new Set<number>()
    const scan = { bytes: 0 }
    for (const pending = [root]; pending.length > 0;) {
      const page = pending.pop() ?? 0
      if (seen.has(page)) throw new Damage('its pages form a loop')
      seen.add(page)
      const start = (page - 1) * pageSize
      const header = start + (page === 1 ? FILE_HEADER : 0)
      const type = view.getUint8(header)
      const count = view.getUint16(header + 3)
      if (type === INTERIOR_PAGE) {
        pending.push(view.getUint32(header + 8))
        for (let cell = count - 1; cell >= 0; cell--)
          pending.push(view.getUint32(start + view.getUint16(header + 12 + 2 * cell)))
        if (pending.length > bytes.length / pageSize) throw new Damage('it lists more pages than it holds')
        continue
      }
      if (type !== LEAF_PAGE) throw new Damage(`page ${page} is not part of a table`)
      yield { start, header, count, scan }
    }
  }

  /** A long row keeps its start on the leaf, by the format's formula, and the rest in a chain of overflow pages. */
  private longRecord(at: number, length: number): Uint8Array {
    const { bytes, view, usable } = this
    const least = Math.floor(((usable - 12) * 32) / 255) - 23
    const fitted = least + ((length - least) % (usable - 4))
    const local = fitted <= usable - 35 ? fitted : least
    const whole = new Uint8Array(length)
    whole.set(bytesAt(bytes, at, local))
    for (let done = local, link = at + local; done < length; done += usable - 4) {
      link = (view.getUint32(link) - 1) * this.pageSize
      whole.set(bytesAt(bytes, link + 4, Math.min(usable - 4, length - done)), done)
    }
    return whole
  }

  private record(bytes: Uint8Array, view: DataView, start: number, end: number): SqlValue[] {
    const cursor = { at: start }
    const headerEnd = start + varint(view, cursor)
    const cells: SqlValue[] = []
    for (let at = headerEnd; cursor.at < headerEnd;) {
      const type = varint(view, cursor)
      const width = widthOf(type)
      if (!(width >= 0 && at + width <= end)) throw new Damage('a row claims more than it holds')
      if (type >= 12) cells.push(type % 2 ? this.decoder.decode(bytesAt(bytes, at, width)) : bytesAt(bytes, at, width))
      else if (type === 0) cells.push(null)
      else if (type === 6) cells.push(exactInteger(view.getBigInt64(at)))
      else if (type === 7) cells.push(view.getFloat64(at))
      else if (type >= 8) cells.push(type - 8)
      else {
        let value = view.getInt8(at)
        for (let i = 1; i < width; i++) value = 256 * value + view.getUint8(at + i)
        cells.push(value)
      }
      at += width
      if (cells.length > LIMITS.fields) throw new Damage('a row has more values than a table can')
    }
    return cells
  }
}

export function widthOf(serialType: number): number {
  return WIDTHS[serialType] ?? Math.floor((serialType - 12) / 2)
}

/** Up to eight bytes of seven bits and a ninth of eight. Only one of nine bytes can be negative. */
export function varint(view: DataView, cursor: { at: number }): number {
  let value = 0
  for (let i = 0; i < 8; i++) {
    const byte = view.getUint8(cursor.at++)
    value = 128 * value + (byte & 127) - (i === 0 && byte >= 0xc0 && isNineBytes(view, cursor.at) ? 128 : 0)
    if (byte < 128) return value
  }
  return 256 * value + view.getUint8(cursor.at++)
}

function isNineBytes(view: DataView, second: number): boolean {
  for (let at = second; at < second + 7; at++) if (view.getUint8(at) < 128) return false
  return true
}
