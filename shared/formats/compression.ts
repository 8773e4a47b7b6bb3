import { joinBytes } from './bytes'

/** DEFLATE expands no more than this. */
export const MAX_EXPANSION = 1032

/** Raw DEFLATE streams, with no zlib or gzip wrapper. */
export interface Compression {
  /** Gives at most `maxLength` bytes, and throws on a damaged stream or one that holds more. */
  inflate(bytes: Uint8Array, maxLength: number): Promise<Uint8Array>
  /** Works only a little ahead of its reader. A stream that is cut short gives what it has, and a damaged one throws. */
  inflateInPieces(packed: Iterable<Uint8Array>): AsyncGenerator<Uint8Array>
  /** `level` runs from 1, the fastest, to 9, the smallest. */
  deflate(bytes: Uint8Array, level: number): Promise<Uint8Array>
}

/** DEFLATE expands at most about 1000 times, so a small step bounds what a lying stream can allocate. */
async function* inflateBy(step: number, packed: Iterable<Uint8Array>, isOneWhole: boolean): AsyncGenerator<Uint8Array> {
  const { Inflate } = await import('fflate')
  const pieces: Uint8Array[] = []
  const stream = new Inflate((piece) => pieces.push(piece))
  for (const bytes of packed) {
    for (let start = 0; start < bytes.length; start += step) {
      // Only a stream that is told of its end throws when it is cut short.
      stream.push(bytes.subarray(start, start + step), isOneWhole && start + step >= bytes.length)
      yield* pieces.splice(0)
    }
  }
}

const portable: Compression = {
  async inflate(bytes, maxLength) {
    const pieces: Uint8Array[] = []
    let length = 0
    for await (const piece of inflateBy(1 << 16, [bytes], true)) {
      if ((length += piece.length) > maxLength) throw new RangeError(`The stream holds more than ${maxLength} bytes.`)
      pieces.push(piece)
    }
    return joinBytes(pieces)
  },
  inflateInPieces: (packed) => inflateBy(1 << 12, packed, false),
  async deflate(bytes, level) {
    const { deflateSync } = await import('fflate')
    return deflateSync(bytes, { level: level as 1 })
  },
}

export const compression: Compression = { ...portable }

/** Hosts with zlib put it in place at start-up, since it is several times faster. */
export function installCompression(native: Compression): void {
  Object.assign(compression, native)
}
