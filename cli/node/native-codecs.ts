import { Readable } from 'node:stream'
import zlib from 'node:zlib'
import { installCompression, MAX_EXPANSION } from '../../shared/formats/compression'
import { installCrc32 } from '../../shared/formats/crc32'
import { doIdleWork, WORTH_A_THREAD } from './idle-work'

const PIECE_BYTES = 1 << 20

async function inflate(bytes: Uint8Array, maxLength: number): Promise<Uint8Array> {
  const options = {
    maxOutputLength: Math.max(maxLength, 1),
    // One byte more than is needed lets zlib finish in a single chunk, with no copy. Unwritten pages cost nothing.
    chunkSize: Math.max(Math.min(maxLength, MAX_EXPANSION * bytes.length) + 1, zlib.constants.Z_MIN_CHUNK),
  }
  if (maxLength < WORTH_A_THREAD) return zlib.inflateRawSync(bytes, options)
  // The callback form would copy its one chunk into a new buffer.
  const stream = zlib.createInflateRaw(options).end(bytes)
  doIdleWork()
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > maxLength) throw new RangeError('The data inflates to more than it may.')
    chunks.push(chunk)
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)
}

async function* inflateInPieces(packed: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = zlib.createInflateRaw({ chunkSize: PIECE_BYTES, finishFlush: zlib.constants.Z_SYNC_FLUSH })
  yield* Readable.from(packed, { highWaterMark: 1 }).pipe(stream) as AsyncIterable<Buffer>
}

export function installNativeCodecs(): void {
  installCompression({
    inflate,
    inflateInPieces,
    deflate: async (bytes, level) => zlib.deflateRawSync(bytes, { level }),
  })
  // zlib.crc32 came in Node 20.15. Given an empty view with no memory behind it, it forgets the previous value.
  if (typeof zlib.crc32 === 'function') {
    installCrc32((bytes, previous) => (bytes.length ? zlib.crc32(bytes, previous) : previous))
  }
}
