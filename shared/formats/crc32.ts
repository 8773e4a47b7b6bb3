import { ITEMS_AT_ONCE } from '../jobs/in-runs'

let tables: Int32Array | undefined

/** Table k holds the remainder of each byte followed by k zero bytes, so that four bytes fold in at once. */
function buildTables(): Int32Array {
  const built = new Int32Array(4 * 256)
  for (let byte = 0; byte < 256; byte++) {
    let remainder = byte
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0)
    built[byte] = remainder
  }
  for (let i = 256; i < built.length; i++) built[i] = (built[i - 256] >>> 8) ^ built[built[i - 256] & 255]
  return built
}

function portableCrc32(bytes: Uint8Array, previous: number): number {
  const table = (tables ??= buildTables())
  let crc = ~previous
  let i = 0
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24)
    crc =
      table[768 + (crc & 255)] ^ table[512 + ((crc >> 8) & 255)] ^ table[256 + ((crc >> 16) & 255)] ^ table[crc >>> 24]
  }
  for (; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 255]
  return ~crc >>> 0
}

let implementation = portableCrc32

/** The checksum of zip and PNG. Pass an earlier result as `previous` to carry on over more bytes. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  return implementation(bytes, previous)
}

/** The same for bytes of any length, with `checkpoint` awaited between their pieces. */
export async function crc32InRuns(bytes: Uint8Array, checkpoint: () => Promise<void>): Promise<number> {
  let checksum = 0
  for (let at = 0; at < bytes.length; at += 8 * ITEMS_AT_ONCE) {
    if (at > 0) await checkpoint()
    checksum = crc32(bytes.subarray(at, at + 8 * ITEMS_AT_ONCE), checksum)
  }
  return checksum
}

export function installCrc32(native: (bytes: Uint8Array, previous: number) => number): void {
  implementation = native
}
