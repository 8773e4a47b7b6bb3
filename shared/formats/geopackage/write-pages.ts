import { ByteBatch } from '../byte-batch'
import { addVarint } from './write-records'

const PAGE_SIZE = 4096
/** SQLite locks the bytes at 1 GiB, and the page that holds them must stay unused. */
const LOCK_PAGE = 2 ** 30 / PAGE_SIZE + 1
const FILE_HEADER_LENGTH = 100

const TABLE_INTERIOR = 5
const INDEX_LEAF = 10
const TABLE_LEAF = 13

/** How much of a row stays in its leaf is fixed by the file format; the rest goes to a chain of overflow pages. */
const MAX_LOCAL = PAGE_SIZE - 35
const MIN_LOCAL = Math.floor(((PAGE_SIZE - 12) * 32) / 255) - 23
const OVERFLOW_ROOM = PAGE_SIZE - 4
/** Children of an interior page. Each takes at most 15 bytes. */
const FAN_OUT = 270

/** A B-tree page: cell pointers grow from its header, and cells from its end. */
class Page {
  readonly bytes = new Uint8Array(PAGE_SIZE)
  private readonly view = new DataView(this.bytes.buffer)
  private cells = 0
  private top = PAGE_SIZE

  constructor(
    private readonly type: number,
    private readonly start = 0,
  ) {}

  /** False if the cell does not fit. */
  add(cell: Uint8Array): boolean {
    const pointer = this.start + (this.type === TABLE_INTERIOR ? 12 : 8) + 2 * this.cells
    if (pointer + 2 > this.top - cell.length) return false
    this.top -= cell.length
    this.bytes.set(cell, this.top)
    this.view.setUint16(pointer, this.top)
    this.cells++
    return true
  }

  seal(lastChild?: number): Uint8Array {
    const { view, start } = this
    view.setUint8(start, this.type)
    view.setUint16(start + 3, this.cells)
    view.setUint16(start + 5, this.top)
    if (lastChild) view.setUint32(start + 8, lastChild)
    return this.bytes
  }

  clear(): void {
    this.bytes.fill(0)
    this.cells = 0
    this.top = PAGE_SIZE
  }
}

/** An SQLite file written from front to back. Page 1 is left blank, to be patched with `firstPage` at the end. */
export class PageFile {
  readonly batch = new ByteBatch()
  private count = 1

  constructor() {
    this.batch.fill(0, PAGE_SIZE)
  }

  /** Gives the page's number. */
  append(page: Uint8Array): number {
    if (this.count + 1 === LOCK_PAGE) this.batch.fill(0, PAGE_SIZE)
    this.batch.append(page)
    return (this.count = pageAfter(this.count))
  }

  /** Gives the number of the chain's first page. */
  appendOverflow(bytes: Uint8Array): number {
    const first = pageAfter(this.count)
    for (let start = 0; start < bytes.length; start += OVERFLOW_ROOM) {
      const page = new Uint8Array(PAGE_SIZE)
      if (start + OVERFLOW_ROOM < bytes.length) new DataView(page.buffer).setUint32(0, pageAfter(pageAfter(this.count)))
      page.set(bytes.subarray(start, start + OVERFLOW_ROOM), 4)
      this.append(page)
    }
    return first
  }

  /** An index of one entry, of under 1,000 bytes. Gives its root. */
  appendIndex(entry: Uint8Array): number {
    const cell = new ByteBatch()
    addVarint(cell, entry.length)
    cell.append(entry)
    const page = new Page(INDEX_LEAF)
    page.add(cell.take())
    return this.append(page.seal())
  }

  /** The file's header and the schema's root, which alone among pages may have one child and no key. */
  firstPage(
    schema: number,
    { applicationId, userVersion }: { applicationId: number; userVersion: number },
  ): Uint8Array {
    const bytes = new Page(TABLE_INTERIOR, FILE_HEADER_LENGTH).seal(schema)
    bytes.set(new TextEncoder().encode('SQLite format 3\0'))
    bytes.set([PAGE_SIZE >> 8, 0, 1, 1, 0, 64, 32, 32], 16)
    const words = {
      changeCounter: [24, 1],
      pageCount: [28, this.count],
      schemaCookie: [40, 1],
      schemaFormat: [44, 4],
      utf8: [56, 1],
      userVersion: [60, userVersion],
      applicationId: [68, applicationId],
      validForChange: [92, 1],
      libraryVersion: [96, 3_008_000],
    }
    for (const [offset, value] of Object.values(words)) new DataView(bytes.buffer).setUint32(offset, value)
    return bytes
  }
}

function pageAfter(page: number): number {
  return page + 1 === LOCK_PAGE ? page + 2 : page + 1
}

/** Loads a table's B-tree from the bottom up. Row ids must ascend. */
export class TableWriter {
  private readonly leaf = new Page(TABLE_LEAF)
  private readonly cell = new ByteBatch()
  /** The number and last row id of each finished leaf. */
  private readonly pages: number[] = []
  private readonly keys: number[] = []
  private lastId = 0

  constructor(private readonly file: PageFile) {}

  add(id: number, record: Uint8Array): void {
    const { cell } = this
    addVarint(cell, record.length)
    // The one negative id that a GeoPackage needs: all 64 bits set, in the longest form.
    if (id === -1) cell.fill(0xff, 9)
    else addVarint(cell, id)
    if (record.length <= MAX_LOCAL) cell.append(record)
    else {
      const filling = MIN_LOCAL + ((record.length - MIN_LOCAL) % OVERFLOW_ROOM)
      const local = filling <= MAX_LOCAL ? filling : MIN_LOCAL
      cell.append(record.subarray(0, local))
      cell.uint32BigEndian(this.file.appendOverflow(record.subarray(local)))
    }
    const bytes = cell.take()
    if (!this.leaf.add(bytes)) {
      this.endLeaf()
      this.leaf.add(bytes)
    }
    this.lastId = id
  }

  /** Gives the root page. The rows of `rest`, whose ids must be greater, join the table. */
  finish(rest?: TableWriter): number {
    this.endLeaf()
    if (rest?.lastId) rest.endLeaf()
    let pages = this.pages.concat(rest?.pages ?? [])
    let keys = this.keys.concat(rest?.keys ?? [])
    while (pages.length > 1) {
      // Children are shared out evenly, since a page with only one would be invalid.
      const parents = Math.ceil(pages.length / FAN_OUT)
      const ends = Array.from({ length: parents }, (_, i) => Math.floor(((i + 1) * pages.length) / parents))
      pages = ends.map((end, i) => {
        const page = new Page(TABLE_INTERIOR)
        for (let child = ends[i - 1] ?? 0; child < end - 1; child++) {
          this.cell.uint32BigEndian(pages[child])
          addVarint(this.cell, keys[child])
          page.add(this.cell.take())
        }
        return this.file.append(page.seal(pages[end - 1]))
      })
      keys = ends.map((end) => keys[end - 1])
    }
    return pages[0]
  }

  private endLeaf(): void {
    this.pages.push(this.file.append(this.leaf.seal()))
    this.keys.push(this.lastId)
    this.leaf.clear()
  }
}
