import { LIMITS } from '../../jobs/limits'
import { bytesAt, viewOf } from '../bytes'
import { Damage } from '../damage'
import { exactInteger } from '../features/properties'
import type { Numbers } from '../file-window'

export type SqlValue = string | number | Uint8Array | null

/** Bytes for the record format's serial types 0 to 9. */
const WIDTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0]

/** The values of a row. A blob is a view of `bytes`. */
export function readRecord(bytes: Uint8Array, decoder: InstanceType<typeof TextDecoder>): SqlValue[] {
  const view = viewOf(bytes)
  const cursor = { at: 0 }
  const headerEnd = varint(view, cursor)
  const cells: SqlValue[] = []
  for (let at = headerEnd; cursor.at < headerEnd;) {
    const type = varint(view, cursor)
    const width = widthOf(type)
    if (!(width >= 0 && at + width <= bytes.length)) throw new Damage('a row claims more than it holds')
    if (type >= 12) cells.push(type % 2 ? decoder.decode(bytesAt(bytes, at, width)) : bytesAt(bytes, at, width))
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

export function widthOf(serialType: number): number {
  return WIDTHS[serialType] ?? Math.floor((serialType - 12) / 2)
}

/** Up to eight bytes of seven bits and a ninth of eight. Only one of nine bytes can be negative. */
export function varint(view: Numbers, cursor: { at: number }): number {
  let value = 0
  for (let i = 0; i < 8; i++) {
    const byte = view.getUint8(cursor.at++)
    value = 128 * value + (byte & 127) - (i === 0 && byte >= 0xc0 && isNineBytes(view, cursor.at) ? 128 : 0)
    if (byte < 128) return value
  }
  return 256 * value + view.getUint8(cursor.at++)
}

function isNineBytes(view: Numbers, second: number): boolean {
  for (let at = second; at < second + 7; at++) if (view.getUint8(at) < 128) return false
  return true
}
