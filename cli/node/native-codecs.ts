import zlib from 'node:zlib'
import { installCompression } from '../../shared/formats/compression'
import { installCrc32 } from '../../shared/formats/crc32'

/** A claimed size is trusted this far when allocating; beyond it, memory is spent only as bytes really come out. */
const LARGEST_CHUNK = 64 << 20

export function installNativeCodecs(): void {
  installCompression({
    inflate: async (bytes, maxLength) =>
      zlib.inflateRawSync(bytes, {
        maxOutputLength: Math.max(maxLength, 1),
        // One byte more than is needed lets zlib finish in a single chunk, with no copy.
        chunkSize: Math.min(Math.max(maxLength + 1, zlib.constants.Z_MIN_CHUNK), LARGEST_CHUNK),
      }),
    deflate: async (bytes, level) => zlib.deflateRawSync(bytes, { level }),
  })
  // zlib.crc32 came in Node 20.15. Given an empty view with no memory behind it, it forgets the previous value.
  if (typeof zlib.crc32 === 'function') {
    installCrc32((bytes, previous) => (bytes.length ? zlib.crc32(bytes, previous) : previous))
  }
}
