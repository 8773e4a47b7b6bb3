import { DataError } from '../../jobs/errors'
import { compression } from '../compression'
import { Damage } from '../damage'
import { unpackZstd } from '../zstd/unpack'

/** Gives at most `length` bytes, in memory of their own. */
export type Codec = (packed: Uint8Array, length: number) => Uint8Array | Promise<Uint8Array>

const OTHER_METHODS: Partial<Record<number, string>> = {
  2: 'CCITT',
  3: 'CCITT',
  4: 'CCITT',
  6: 'JPEG',
  7: 'JPEG',
  34887: 'LERC',
  34925: 'LZMA',
  50001: 'WebP',
}

export function codecFor(method: number, fileName: string): Codec {
  if (method === 1) return (packed, length) => Uint8Array.prototype.slice.call(packed, 0, length)
  if (method === 5) return unpackLzw
  if (method === 8 || method === 32946) return inflate
  if (method === 50000) return unpackZstd
  if (method === 32773) return unpackRuns
  throw new DataError(
    `${fileName} is compressed with ${OTHER_METHODS[method] ?? `method ${method}`}, which Quadrille does not read. ` +
      'Save it with DEFLATE or LZW: gdal_translate -co COMPRESS=DEFLATE IN OUT.tif',
  )
}

/** The stream has zlib's two bytes in front and its checksum behind. */
async function inflate(packed: Uint8Array, length: number): Promise<Uint8Array> {
  try {
    return await compression.inflate(packed.subarray(2, -4), length)
  } catch {
    throw new Damage('a block of its pixels does not unpack')
  }
}

/** PackBits. Two bytes stand for at most 128. */
function unpackRuns(packed: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(length, 64 * packed.length))
  let used = 0
  for (let at = 0; at < packed.length && used < bytes.length;) {
    const code = packed[at++]
    if (code > 128) bytes.fill(packed[at++], used, (used += 257 - code))
    else if (code < 128) for (let i = 0; i <= code && at < packed.length; i++) bytes[used++] = packed[at++]
  }
  return bytes.subarray(0, used)
}

const CLEAR = 256
const END = 257
const TABLE_SIZE = 4096

/** Each entry of the table is a stretch of the output so far, so a code is decoded by copying. */
function unpackLzw(packed: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(length, TABLE_SIZE * packed.length))
  // Entry e runs from starts[e] up to and including starts[e + 1].
  const starts = new Int32Array(TABLE_SIZE + 1)
  let next = END + 1
  let width = 9
  let used = 0
  let held = 0
  let heldBits = 0
  for (let at = 0; used < bytes.length;) {
    for (; heldBits < width && at < packed.length; heldBits += 8) held = (held << 8) | packed[at++]
    if (heldBits < width) break
    const code = (held >>> (heldBits -= width)) & ((1 << width) - 1)
    if (code === END) break
    if (code === CLEAR) {
      next = END + 1
      width = 9
      continue
    }
    if (code >= next) throw new Damage('a block of its pixels does not unpack')
    if (next <= TABLE_SIZE) starts[next++] = used
    if (code < CLEAR) bytes[used++] = code
    else for (let from = starts[code], last = starts[code + 1]; from <= last; from++) bytes[used++] = bytes[from]
    if (next === 1 << width && width < 12) width++
  }
  return bytes.subarray(0, used)
}
