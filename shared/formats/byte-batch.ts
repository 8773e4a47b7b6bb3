import type { ByteSink } from './format'

const FLUSH_LENGTH = 1 << 18
const encoder = new TextEncoder()

/** Gathers bytes to be written in pieces. Numbers are little-endian unless the method's name says otherwise. */
export class ByteBatch {
  bytes = new Uint8Array(1 << 12)
  view = new DataView(this.bytes.buffer)
  length = 0

  /** True when it is time to `flush`. */
  get full(): boolean {
    return this.length >= FLUSH_LENGTH
  }

  /** Adds `count` bytes of any content and gives their offset. It may replace `bytes` and `view`. */
  claim(count: number): number {
    const start = this.length
    this.length += count
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(2 * this.length)
      larger.set(this.bytes)
      this.bytes = larger
      this.view = new DataView(larger.buffer)
    }
    return start
  }

  byte(value: number): void {
    const at = this.claim(1)
    this.bytes[at] = value
  }

  uint32(value: number): void {
    const at = this.claim(4)
    this.view.setUint32(at, value, true)
  }

  uint32BigEndian(value: number): void {
    const at = this.claim(4)
    this.view.setUint32(at, value)
  }

  double(value: number): void {
    const at = this.claim(8)
    this.view.setFloat64(at, value, true)
  }

  fill(value: number, count: number): void {
    const at = this.claim(count)
    this.bytes.fill(value, at, at + count)
  }

  append(bytes: Uint8Array): void {
    const at = this.claim(bytes.length)
    this.bytes.set(bytes, at)
  }

  /** Adds UTF-8 and gives its length. Short ASCII, the usual case, is faster by hand than through the encoder. */
  text(text: string): number {
    const at = this.claim(3 * text.length)
    let count = 0
    while (count < text.length && text.charCodeAt(count) < 128) this.bytes[at + count] = text.charCodeAt(count++)
    if (count < text.length) count = encoder.encodeInto(text, this.bytes.subarray(at)).written
    this.length = at + count
    return count
  }

  /** Empties the batch. The result is valid until the next addition. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length)
    this.length = 0
    return taken
  }

  flush(sink: Pick<ByteSink, 'write'>): Promise<void> {
    return sink.write(this.take())
  }
}
