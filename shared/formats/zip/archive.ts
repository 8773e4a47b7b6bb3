import { DataError } from '../../jobs/errors'
import { compression } from '../compression'
import { crc32 } from '../crc32'
import type { SourceFile } from '../format'
import { decoderFor, isUtf8 } from '../text/decode'
import { damagedArchive, readDirectory, type Entry } from './directory'

const LOCAL_HEADER = 0x04034b50
const STORED = 0
const DEFLATED = 8
const MAX_ENTRY_BYTES = 2 ** 31 - 1
const HIDDEN = /(^|\/)(__MACOSX\/|\.(?!\.?\/))/

/** The visible files in a zip archive, named `archive.zip/folder/file`. Each is inflated only when it is read. */
export async function openArchive(archive: SourceFile): Promise<SourceFile[]> {
  const bytes = await archive.read()
  return readDirectory(bytes, archive.name).flatMap((entry) => {
    // The format prescribes code page 437 for unflagged names, but most tools write UTF-8 without saying so.
    const path = decoderFor(isUtf8(entry.name) ? 'utf-8' : 'cp437')(entry.name).replaceAll('\\', '/')
    if (path.endsWith('/') || HIDDEN.test(path)) return []
    const name = `${archive.name}/${path}`
    return [{ name, read: () => readEntry(bytes, entry, name) }]
  })
}

async function readEntry(archive: Uint8Array, entry: Entry, name: string): Promise<Uint8Array> {
  if (entry.encrypted) throw new DataError(`${name} is protected by a password. Unpack the archive first.`)
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new DataError(`${name} is packed by zip method ${entry.method}, not DEFLATE. Unpack the archive first.`)
  }
  if (entry.size > MAX_ENTRY_BYTES) throw new DataError(`${name} unpacks to over 2 GiB, the limit. Split the layer.`)
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length)
  const { offset } = entry
  if (offset < 0 || offset + 30 > archive.length || view.getUint32(offset, true) !== LOCAL_HEADER) {
    throw damagedArchive(name, "it is not where the archive's directory says")
  }
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)
  let bytes = archive.subarray(start, start + entry.packedSize)
  if (entry.method === DEFLATED && entry.packedSize > 0) {
    bytes = await compression.inflate(bytes, entry.size).catch(() => {
      throw damagedArchive(name, `it does not unpack to the ${entry.size} bytes that it claims`)
    })
  }
  if (bytes.length !== entry.size) throw damagedArchive(name, `it has ${bytes.length} bytes, not ${entry.size}`)
  if (crc32(bytes) !== entry.crc) throw damagedArchive(name, 'its checksum is wrong')
  return bytes
}
