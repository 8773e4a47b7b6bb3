import type { Numbers } from '../file-window'

const decoder = new TextDecoder()

/** A FlatBuffers table, whose fields go by their number in the schema. Reading outside the buffer is a `RangeError`. */
export class FlatTable<View extends Numbers = Numbers> {
  private readonly at: number

  /** `link` is the position of the offset that leads to the table. */
  constructor(
    readonly view: View,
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
  bytes(this: FlatTable<DataView>, field: number, width = 1): Uint8Array {
    const { view } = this
    const length = this.count(field, width) * width
    return new Uint8Array(view.buffer, view.byteOffset + this.start(field), length)
  }

  text(this: FlatTable<DataView>, field: number): string {
    return decoder.decode(this.bytes(field))
  }

  table(field: number): FlatTable<View> | undefined {
    const at = this.position(field)
    return at === 0 ? undefined : new FlatTable(this.view, at)
  }

  /** How many items a vector has, given their width in bytes. */
  count(field: number, width = 4): number {
    const start = this.start(field)
    const count = start && this.view.getUint32(start - 4, true)
    if (start + count * width > this.view.byteLength) throw new RangeError('Past the end')
    return count
  }

  /** Where a vector's first item is; 0 for one that is absent. */
  start(field: number): number {
    const link = this.position(field)
    return link && link + this.view.getUint32(link, true) + 4
  }

  tables(field: number): FlatTable<View>[] {
    const [start, count] = [this.start(field), this.count(field)]
    const tables: FlatTable<View>[] = []
    for (let i = 0; i < count; i++) tables.push(new FlatTable(this.view, start + 4 * i))
    return tables
  }

  private position(field: number): number {
    const { view, at } = this
    const layout = at - view.getInt32(at, true)
    const entry = 4 + 2 * field
    const offset = entry < view.getUint16(layout, true) ? view.getUint16(layout + entry, true) : 0
    return offset && at + offset
  }
}
