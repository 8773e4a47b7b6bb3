import { bytesAt } from '../bytes'

const decoder = new TextDecoder()

/** A FlatBuffers table, whose fields go by their number in the schema. Reading outside the buffer is a `RangeError`. */
export class FlatTable {
  private readonly at: number

  /** `link` is the position of the offset that leads to the table. */
  constructor(
    private readonly view: DataView,
    link: number,
  ) {
    this.at = link + view.getUint32(link, true)
  }

  /** Undefined for a field that is absent, and so has its default. */
  unsigned(field: number, width: number): number | undefined {
    const at = this.position(field)
    if (at === 0) return undefined
    let value = 0
    for (let i = width - 1; i >= 0; i--) value = 256 * value + this.view.getUint8(at + i)
    return value
  }

  /** The contents of a vector whose items are `width` bytes each. */
  bytes(field: number, width = 1): Uint8Array {
    const { view } = this
    const [start, count] = this.vector(field)
    return bytesAt(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), start, count * width)
  }

  text(field: number): string {
    return decoder.decode(this.bytes(field))
  }

  table(field: number): FlatTable | undefined {
    const at = this.position(field)
    return at === 0 ? undefined : new FlatTable(this.view, at)
  }

  /** How many offsets a vector holds. */
  count(field: number): number {
    return this.bytes(field, 4).length / 4
  }

  tables(field: number): FlatTable[] {
    const [start, count] = this.vector(field)
    const tables: FlatTable[] = []
    for (let i = 0; i < count; i++) tables.push(new FlatTable(this.view, start + 4 * i))
    return tables
  }

  private vector(field: number): [start: number, count: number] {
    const link = this.position(field)
    if (link === 0) return [0, 0]
    const at = link + this.view.getUint32(link, true)
    return [at + 4, this.view.getUint32(at, true)]
  }

  private position(field: number): number {
    const { view, at } = this
    const layout = at - view.getInt32(at, true)
    const entry = 4 + 2 * field
    const offset = entry < view.getUint16(layout, true) ? view.getUint16(layout + entry, true) : 0
    return offset && at + offset
  }
}
