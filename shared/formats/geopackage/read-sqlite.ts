import { Damage } from '../damage'
import { checkFieldCount } from '../features/properties'
import { FileWindow, type ReadAt } from '../file-window'
import { readRecord, varint, type SqlValue } from './read-record'
import { parseColumns, type SqlColumn } from './read-schema'

export interface SqlTable {
  database: SqliteFile
  columns: SqlColumn[]
  leaves(): Generator<Leaf>
  /** In order of row id, with how far the scan has come, from 0 to 1. A blob lasts until the next row is taken. */
  rows(): Generator<{ cells: SqlValue[]; fraction: number }>
}

/** A page that holds rows. */
export interface Leaf {
  start: number
  /** Counted from `start`. */
  header: number
  count: number
  /** The bytes of rows that have been read from this page and those before it. */
  scan: { bytes: number }
}

/** A row's record runs from `start` to `end` in `source`. */
type RecordVisit = (source: FileWindow, start: number, end: number, id: number) => void

const FILE_HEADER = 100
const INTERIOR_PAGE = 5
const LEAF_PAGE = 13

/** Scans the ordinary tables of an SQLite 3 file in place. It runs no SQL, so views and virtual tables are not seen. */
export class SqliteFile {
  readonly isUtf8: boolean
  private readonly pageSize: number
  /** The page less the bytes reserved at its end. */
  private readonly usable: number
  private readonly decoder: InstanceType<typeof TextDecoder>
  private readonly sparePage: FileWindow
  private readonly schema: SqlValue[][]

  constructor(private readonly file: FileWindow) {
    this.pageSize = file.getUint16(16) === 1 ? 65536 : file.getUint16(16)
    this.usable = this.pageSize - file.getUint8(20)
    if (this.usable < 480) throw new Damage('its page size is not valid')
    if (file.byteLength % this.pageSize !== 0) throw new Damage('it is truncated')
    this.decoder = new TextDecoder(['utf-16le', 'utf-16be'][file.getUint32(56) - 2] ?? 'utf-8')
    this.isUtf8 = this.decoder.encoding === 'utf-8'
    this.sparePage = this.newPage()
    this.schema = Array.from(this.scan(1), ({ cells }) => cells)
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

  /** `page` is where the leaf is copied, since a long row moves the file's window away from it. */
  forEachRecord({ start, header, count, scan }: Leaf, visit: RecordVisit, page = this.sparePage): void {
    const { file, pageSize } = this
    page.bytesAt(0, pageSize).set(file.bytesAt(start, pageSize))
    const cursor = { at: 0 }
    for (let cell = 0; cell < count; cell++) {
      cursor.at = page.getUint16(header + 8 + 2 * cell)
      const length = varint(page, cursor)
      const id = varint(page, cursor)
      if (length < 1 || (scan.bytes += length) > file.byteLength) throw new Damage('its rows claim more than it holds')
      if (length > this.usable - 35)
        visit(new FileWindow(length, this.longRecord(page, cursor.at, length)), 0, length, id)
      else if (cursor.at + length > pageSize) throw new Damage('a row runs past its page')
      else visit(page, cursor.at, cursor.at + length, id)
    }
  }

  private newPage(): FileWindow {
    return FileWindow.over(new Uint8Array(this.pageSize))
  }

  private *scan(root: number): Generator<{ id: number; cells: SqlValue[]; fraction: number }> {
    const page = this.newPage()
    for (const leaf of this.leaves(root)) {
      const rows: { id: number; cells: SqlValue[]; fraction: number }[] = []
      const addRow: RecordVisit = (source, start, end, id) => {
        const cells = readRecord(source.bytesAt(start, end - start), this.decoder)
        rows.push({ id, cells, fraction: leaf.scan.bytes / this.file.byteLength })
      }
      this.forEachRecord(leaf, addRow, page)
      yield* rows
    }
  }

  private *leaves(root: number): Generator<Leaf> {
    const { file, pageSize } = this
    const pages = file.byteLength / pageSize
    // No page or cell is in a table twice, so a scan that reads more than the file holds is going in circles.
    const seen = new Uint8Array(pages + 1)
    const scan = { bytes: 0 }
    for (const pending = [root]; pending.length > 0;) {
      const page = pending.pop() ?? 0
      if (seen[page]) throw new Damage('its pages form a loop')
      seen[page] = 1
      const start = (page - 1) * pageSize
      const header = page === 1 ? FILE_HEADER : 0
      const type = file.getUint8(start + header)
      const count = file.getUint16(start + header + 3)
      if (type === INTERIOR_PAGE) {
        pending.push(file.getUint32(start + header + 8))
        for (let cell = count - 1; cell >= 0; cell--)
          pending.push(file.getUint32(start + file.getUint16(start + header + 12 + 2 * cell)))
        if (pending.length > pages) throw new Damage('it lists more pages than it holds')
        continue
      }
      if (type !== LEAF_PAGE) throw new Damage(`page ${page} is not part of a table`)
      yield { start, header, count, scan }
    }
  }

  /** A long row keeps its start on the leaf, by the format's formula, and the rest in a chain of overflow pages. */
  private longRecord(leaf: FileWindow, at: number, length: number): ReadAt {
    const { file, usable, pageSize } = this
    const payload = usable - 4
    const least = Math.floor(((usable - 12) * 32) / 255) - 23
    const fitted = least + ((length - least) % payload)
    const local = fitted <= usable - 35 ? fitted : least
    const starts = [(leaf.getUint32(at + local) - 1) * pageSize]
    return (position, target) => {
      let done = Math.min(Math.max(local - position, 0), target.length)
      if (done > 0) target.set(leaf.bytesAt(at + position, done))
      while (done < target.length) {
        const index = Math.floor((position + done - local) / payload)
        const skipped = position + done - local - index * payload
        while (starts.length <= index) starts.push((file.getUint32(starts[starts.length - 1]) - 1) * pageSize)
        const piece = file.bytesAt(starts[index] + 4 + skipped, Math.min(payload - skipped, target.length - done))
        target.set(piece, done)
        done += piece.length
      }
      return done
    }
  }
}
