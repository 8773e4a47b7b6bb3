import { ByteBatch } from '../byte-batch'

/** SQLite's variable-length integer: seven bits a byte, the highest first. */
export function addVarint(batch: ByteBatch, value: number): void {
  let count = 1
  for (let limit = 128; value >= limit; limit *= 128) count++
  const at = batch.claim(count)
  for (let i = count - 1, more = 0; i >= 0; i--, more = 128, value = Math.floor(value / 128)) {
    batch.bytes[at + i] = (value & 127) | more
  }
}

const NULL = 0
const INT64 = 6
const DOUBLE = 7

/** Builds rows in SQLite's record format: the type of each value, then the values. */
export class RecordWriter {
  private readonly types = new ByteBatch()
  private readonly body = new ByteBatch()
  private readonly record = new ByteBatch()

  /** A number is stored as an integer where it is one of 32 bits or fewer, which a REAL column reads as a real. */
  add(value: string | number | bigint | Uint8Array | null): void {
    const { types, body } = this
    if (value === null) types.byte(NULL)
    else if (typeof value === 'string') addVarint(types, 13 + 2 * body.text(value))
    else if (typeof value === 'object') {
      addVarint(types, 12 + 2 * value.length)
      body.append(value)
    } else if (typeof value === 'number' && (value | 0) === value) {
      // Types 1 to 4 are integers of that many bytes.
      const size = (40 - Math.clz32(value < 0 ? ~value : value)) >> 3
      types.byte(size)
      for (let shift = 8 * size - 8; shift >= 0; shift -= 8) body.byte(value >> shift)
    } else {
      const at = body.claim(8)
      types.byte(typeof value === 'bigint' ? INT64 : DOUBLE)
      if (typeof value === 'bigint') body.view.setBigInt64(at, value)
      else body.view.setFloat64(at, value)
    }
  }

  addInteger(value: number): void {
    if ((value | 0) === value) return this.add(value)
    this.types.byte(INT64)
    this.body.uint32BigEndian(Math.floor(value / 2 ** 32))
    this.body.uint32BigEndian(value)
  }

  /** Ends the row. The result is valid until the next one ends. */
  take(): Uint8Array {
    const { types, body, record } = this
    // The header's length counts its own bytes.
    addVarint(record, types.length + (types.length < 127 ? 1 : types.length < 16382 ? 2 : 3))
    record.append(types.take())
    record.append(body.take())
    return record.take()
  }
}
