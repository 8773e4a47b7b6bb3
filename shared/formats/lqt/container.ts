import { DataError } from '../../jobs/errors'
import { crc32 } from '../crc32'
import type { ByteSink } from '../format'

// The layout is specified in docs/formats/lqt.md.
const MAGIC = [0x89, 0x4c, 0x51, 0x54]
const LQT_VERSION = 1
const PREAMBLE_LENGTH = 8
const SECTION_HEADER_LENGTH = 8
const CHECKSUM_LENGTH = 4

/** Payloads by their four-letter tags, in file order. */
export type Sections = Map<string, Uint8Array>

export function damaged(fileName: string, cause: string): DataError {
  return new DataError(`${fileName} is damaged: ${cause}. Copy it again, or convert its source again.`)
}

export async function writeSections(sink: ByteSink, sections: Sections): Promise<void> {
  let checksum = 0
  const write = (bytes: Uint8Array): Promise<void> => {
    checksum = crc32(bytes, checksum)
    return sink.write(bytes)
  }
  await write(Uint8Array.of(...MAGIC, ...uint32(LQT_VERSION)))
  for (const [tag, payload] of sections) {
    await write(Uint8Array.of(...new TextEncoder().encode(tag), ...uint32(payload.length)))
    await write(payload)
  }
  await sink.write(Uint8Array.from(uint32(checksum)))
}

export function readSections(bytes: Uint8Array, fileName: string): Sections {
  if (bytes.length === 0) throw new DataError(`${fileName} is empty.`)
  if (bytes.subarray(0, MAGIC.length).some((byte, i) => byte !== MAGIC[i])) {
    throw new DataError(`${fileName} is not a linear quadtree: it does not start as an .lqt file does.`)
  }
  const end = bytes.length - CHECKSUM_LENGTH
  if (end < PREAMBLE_LENGTH) throw damaged(fileName, 'it is truncated')
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const version = view.getUint32(MAGIC.length, true)
  if (version > LQT_VERSION) {
    throw new DataError(
      `${fileName} has format version ${version}, and this Quadrille reads up to ${LQT_VERSION}. Update Quadrille.`,
    )
  }

  const sections: Sections = new Map()
  for (let offset = PREAMBLE_LENGTH; offset < end;) {
    const start = offset + SECTION_HEADER_LENGTH
    const stop = start > end ? start : start + view.getUint32(offset + 4, true)
    if (stop > end) {
      throw damaged(fileName, `it is truncated at ${bytes.length} bytes, of at least ${stop + CHECKSUM_LENGTH}`)
    }
    sections.set(String.fromCharCode(...bytes.subarray(offset, offset + 4)), bytes.subarray(start, stop))
    offset = stop
  }
  if (crc32(bytes.subarray(0, end)) !== view.getUint32(end, true))
    throw damaged(fileName, 'its checksum does not match')
  return sections
}

function uint32(value: number): number[] {
  return [value & 255, (value >>> 8) & 255, (value >>> 16) & 255, value >>> 24]
}
