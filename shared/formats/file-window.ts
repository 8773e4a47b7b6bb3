import { bytesAt, viewOf } from './bytes'
import type { SourceFile } from './format'

export type ReadAt = NonNullable<SourceFile['readAt']>

/** What a `DataView` and a `FileWindow` can both do. */
export type Numbers = Pick<DataView, 'byteLength' | 'getUint8' | 'getUint16' | 'getUint32' | 'getInt32' | 'getFloat64'>

/** A shorter file is read whole. */
export const WINDOW_BYTES = 1 << 22
/** The bytes read at once grow from the first to the second while reading goes on nearby. */
const [LEAST_SPAN, MOST_SPAN] = [1 << 14, 1 << 18]
/** A file that has been read this many times over is in so bad an order that it is better held whole. */
const MOST_PASSES = 24

/** Reads anywhere in a file, and holds only the part around the latest read. Past the end it throws a `RangeError`. */
export class FileWindow implements Numbers {
  private bytes: Uint8Array = new Uint8Array()
  private view: DataView = viewOf(this.bytes)
  /** The part of the file that `bytes` holds. */
  private start = 0
  private length = 0
  private span = LEAST_SPAN
  private bytesRead = 0

  constructor(
    readonly byteLength: number,
    private readonly readAt: ReadAt,
  ) {}

  static over(bytes: Uint8Array): FileWindow {
    return new FileWindow(bytes.length, () => 0).take(bytes, 0, bytes.length)
  }

  static async on(file: SourceFile): Promise<FileWindow> {
    const { size, readAt } = file
    return readAt && size !== undefined ? new FileWindow(size, readAt) : FileWindow.over(await file.read())
  }

  getUint8(at: number): number {
    const place = this.hold(at, 1)
    return this.view.getUint8(place)
  }

  getUint16(at: number, little?: boolean): number {
    const place = this.hold(at, 2)
    return this.view.getUint16(place, little)
  }

  getUint32(at: number, little?: boolean): number {
    const place = this.hold(at, 4)
    return this.view.getUint32(place, little)
  }

  getInt32(at: number, little?: boolean): number {
    return this.getUint32(at, little) | 0
  }

  getFloat64(at: number, little?: boolean): number {
    const place = this.hold(at, 8)
    return this.view.getFloat64(place, little)
  }

  /** They last until something outside them is read. */
  bytesAt(at: number, length: number): Uint8Array {
    const place = this.hold(at, length)
    return bytesAt(this.bytes, place, length)
  }

  /** At most the length of the string that this UTF-8 decodes to: each byte that starts a character. */
  lettersIn(start: number, end: number): number {
    const length = end - start
    const middle = start + (length >>> 1)
    if (length > MOST_SPAN) return this.lettersIn(start, middle) + this.lettersIn(middle, end)
    let at = this.hold(start, length)
    const { view, bytes } = this
    const stop = at + length
    let letters = length
    for (; at + 4 <= stop; at += 4) {
      const word = view.getInt32(at, true)
      // The top byte of the product is the sum of the four flags.
      letters -= Math.imul(((word & ~(word << 1)) >>> 7) & 0x01010101, 0x01010101) >>> 24
    }
    for (; at < stop; at++) if ((bytes[at] & 0xc0) === 0x80) letters--
    return letters
  }

  /** Brings a range into the window, and gives its place there. */
  hold(at: number, length: number): number {
    const place = at - this.start
    return place >= 0 && place + length <= this.length ? place : this.moveTo(at, length)
  }

  private moveTo(at: number, length: number): number {
    const { byteLength } = this
    if (!(at >= 0 && length >= 0 && at + length <= byteLength)) throw new RangeError('Past the end')
    const isNear = Math.abs(at - this.start) <= 2 * Math.max(this.length, this.span)
    this.span = isNear ? Math.min(2 * this.span, MOST_SPAN) : LEAST_SPAN
    const isWhole = byteLength <= WINDOW_BYTES || this.bytesRead > MOST_PASSES * byteLength
    // Tables point a little way back, and pages come slightly out of order.
    const start = isWhole ? 0 : Math.max(at - this.span / 8, 0)
    const wanted = isWhole ? byteLength : Math.min(at + length + this.span, byteLength) - start
    const room = Math.min(Math.max(wanted, WINDOW_BYTES), byteLength)
    const bytes = this.bytes.length >= wanted ? this.bytes : new Uint8Array(room)
    // Until it has been filled, the window holds nothing.
    this.length = 0
    if (this.readAt(start, bytes.subarray(0, wanted)) < wanted) throw new RangeError('Past the end')
    this.bytesRead += wanted
    this.take(bytes, start, wanted)
    return at - start
  }

  private take(bytes: Uint8Array, start: number, length: number): this {
    if (bytes !== this.bytes) this.view = viewOf((this.bytes = bytes))
    this.start = start
    this.length = length
    return this
  }
}
