import type { PixelCoding } from './write-pixels'

const MIN_MATCH = 3
const MAX_MATCH = 258
const END_OF_BLOCK = 256
const ADLER_MODULUS = 65521

/** Bits in the order that they are written, lowest first. */
type Code = [bits: number, count: number]

/**
 * One Huffman code serves every tile, so nothing is counted or searched. The longest match takes half of the code
 * space, the other lengths a quarter, and the literals a quarter.
 */
const SYMBOL_LENGTHS = Array.from({ length: 286 }, (_, symbol) =>
  symbol < END_OF_BLOCK ? 10 : symbol < 282 ? 7 : symbol < 285 ? 6 : 1,
)
const SYMBOLS = canonicalCodes(SYMBOL_LENGTHS)
const MATCHES = Array.from({ length: MAX_MATCH + 1 }, (_, length): Code => {
  if (length < MIN_MATCH || length === MAX_MATCH) return SYMBOLS[285]
  const rest = length - MIN_MATCH
  const extra = Math.max(29 - Math.clz32(rest), 0)
  const [bits, count] = SYMBOLS[257 + 4 * extra + (rest >> extra)]
  return [bits | ((rest & ((1 << extra) - 1)) << count), count + extra]
})

/** RFC 1951, 3.2.2. */
function canonicalCodes(lengths: number[]): Code[] {
  const codes = lengths.map((): Code => [0, 0])
  for (let length = 1, code = 0; length <= 15; length++, code <<= 1) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue
      let bits = 0
      for (let i = 0; i < length; i++) bits |= ((code >> i) & 1) << (length - 1 - i)
      codes[symbol] = [bits, length]
      code++
    }
  }
  return codes
}

/** The symbol of a distance that is a power of two, and its count of extra bits, which are then all ones. */
function distanceOf(distance: number): { symbol: number; extra: number } {
  const power = Math.log2(distance)
  return { symbol: Math.max(2 * power - 1, 0), extra: Math.max(power - 2, 0) }
}

/**
 * Makes a zlib stream straight from runs of pixels, at a cost that follows the runs and not the pixels. It knows two
 * matches: with the pixel before, and with the row above.
 */
export class RunDeflater {
  private readonly out: Uint8Array
  private length = 0
  private bits = 0
  private bitCount = 0
  private readonly header: { length: number; bits: number; bitCount: number }
  private readonly fromLeft: Code
  private readonly fromAbove: Code
  /** Bytes that equal the row above and are not yet written. */
  private copying = 0
  /** The classes of the last two pixels. */
  private last = -1
  private beforeLast = -1
  /** Adler-32's sums, which a double holds unreduced for a whole tile, and what one pixel of each class adds. */
  private sum = 1
  private sumOfSums = 0
  private readonly pixelSums: Int32Array

  constructor(
    private readonly coding: PixelCoding,
    side: number,
  ) {
    const { size, bytes, pixels } = coding
    this.out = new Uint8Array(2 * size * side * side)
    this.pixelSums = new Int32Array(2 * pixels.length)
    bytes.forEach((byte, i) => {
      const at = 2 * Math.floor(i / size)
      this.pixelSums[at + 1] += this.pixelSums[at] += byte
    })
    const left = distanceOf(size)
    const above = distanceOf(size * side)
    this.fromLeft = [(2 << left.extra) - 2, 1 + left.extra]
    this.fromAbove = [(2 << above.extra) - 1, 1 + above.extra]
    this.putHeader(Array.from({ length: above.symbol + 1 }, (_, i) => +(i === left.symbol || i === above.symbol)))
    this.header = { length: this.length, bits: this.bits, bitCount: this.bitCount }
  }

  /** `count` pixels of a class. `asAbove` says that the row above has the same there. */
  add(pixelClass: number, count: number, asAbove: boolean): void {
    const { size } = this.coding
    const byteSum = this.pixelSums[2 * pixelClass]
    this.sumOfSums +=
      count * (size * this.sum + this.pixelSums[2 * pixelClass + 1] + (size * byteSum * (count - 1)) / 2)
    this.sum += count * byteSum
    if (asAbove) this.copying += count * size
    else {
      this.endCopy()
      let left = count
      if (pixelClass !== this.last) {
        this.putPixel(pixelClass)
        left--
      }
      if (left * size >= MIN_MATCH) this.putMatches(left * size, this.fromLeft)
      else for (; left > 0; left--) this.putPixel(pixelClass)
    }
    this.beforeLast = count > 1 ? pixelClass : this.last
    this.last = pixelClass
  }

  /** Ends the stream and starts another. The result is valid until the next `add`. */
  finish(): Uint8Array {
    this.endCopy()
    this.put(...SYMBOLS[END_OF_BLOCK])
    this.put(0, -this.bitCount & 7)
    for (const sum of [this.sumOfSums % ADLER_MODULUS, this.sum % ADLER_MODULUS]) {
      this.put(sum >> 8, 8)
      this.put(sum & 255, 8)
    }
    const stream = this.out.subarray(0, this.length)
    Object.assign(this, this.header, { last: -1, sum: 1, sumOfSums: 0 })
    return stream
  }

  private putHeader(distanceLengths: number[]): void {
    const order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1]
    const lengthsOfLengths = [3, 4, 0, 0, 0, 0, 4, 2, 0, 0, 1]
    const codes = canonicalCodes(lengthsOfLengths)
    this.put(0x0178, 16)
    // The last block, with codes of its own.
    this.put(0b101, 3)
    this.put(SYMBOL_LENGTHS.length - 257, 5)
    this.put(distanceLengths.length - 1, 5)
    this.put(order.length - 4, 4)
    for (const length of order) this.put(lengthsOfLengths[length] ?? 0, 3)
    for (const length of [...SYMBOL_LENGTHS, ...distanceLengths]) this.put(...codes[length])
  }

  private endCopy(): void {
    const { copying } = this
    if (copying >= MIN_MATCH) this.putMatches(copying, this.fromAbove)
    else if (copying > 0) {
      if (copying > this.coding.size) this.putPixel(this.beforeLast)
      this.putPixel(this.last)
    }
    this.copying = 0
  }

  private putMatches(total: number, distance: Code): void {
    while (total > 0) {
      const length = total <= MAX_MATCH ? total : Math.min(MAX_MATCH, total - MIN_MATCH)
      const match = MATCHES[length]
      this.put(match[0] | (distance[0] << match[1]), match[1] + distance[1])
      total -= length
    }
  }

  private putPixel(pixelClass: number): void {
    const { size, bytes } = this.coding
    for (let at = pixelClass * size, end = at + size; at < end; at++) {
      const literal = SYMBOLS[bytes[at]]
      this.put(literal[0], literal[1])
    }
  }

  /** At most 24 bits. */
  private put(value: number, count: number): void {
    let bits = this.bits | (value << this.bitCount)
    for (count += this.bitCount; count >= 8; count -= 8, bits >>>= 8) this.out[this.length++] = bits
    this.bits = bits
    this.bitCount = count
  }
}
