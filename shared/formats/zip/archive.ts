import { DataError } from '../../jobs/errors'
import { waitFor } from '../../jobs/in-runs'
import { createJob, type Job } from '../../jobs/job'
import { inBytes, LIMITS } from '../../jobs/limits'
import { compression } from '../compression'
import { crc32InRuns } from '../crc32'
import { checkFileSize } from '../file-size'
import type { SourceFile } from '../format'
import { decoderFor, isUtf8 } from '../text/decode'
import { Allowance } from './allowance'
import { damagedArchive, readDirectory, type Entry } from './directory'

const LOCAL_HEADER = 0x04034b50
const STORED = 0
const DEFLATED = 8
const HIDDEN = /(^|\/)(__MACOSX\/|\.(?!\.?\/))/

/** The visible files in a zip archive, named `archive.zip/folder/file`. Each is inflated only when it is read. */
export async function openArchive(
  archive: SourceFile,
  allowance = new Allowance(),
  job = createJob(),
): Promise<SourceFile[]> {
  const bytes = await archive.read()
  return readDirectory(bytes, archive.name).flatMap((entry) => {
    // The format prescribes code page 437 for unflagged names, but most tools write UTF-8 without saying so.
    const path = decoderFor(isUtf8(entry.name) ? 'utf-8' : 'cp437')(entry.name).replaceAll('\\', '/')
    if (path.endsWith('/') || HIDDEN.test(path)) return []
    allowance.charge(archive.name, path, entry.size)
    const name = `${archive.name}/${path}`
    const file: SourceFile = { name, size: entry.size, read: () => readEntry(bytes, entry, name, job) }
    if (entry.method !== DEFLATED) return [file]
    return [{ ...file, disposable: true, stream: () => streamEntry(bytes, entry, name) }]
  })
}

/** The entry as it is stored, if it may be unpacked. */
function packedBytes(archive: Uint8Array, entry: Entry, name: string): Uint8Array {
  if (entry.encrypted) throw new DataError(`${name} is protected by a password. Unpack the archive first.`)
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new DataError(`${name} is packed by zip method ${entry.method}, not DEFLATE. Unpack the archive first.`)
  }
  checkFileSize(name, entry.size)
  if (entry.size > LIMITS.trustedBytes && entry.size > LIMITS.expansion * entry.packedSize) {
    throw new DataError(
      `${name} would grow over ${LIMITS.expansion} times, to ${inBytes(entry.size)}, which real data hardly does. ` +
        'If you trust the archive, unpack it first.',
    )
  }
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length)
  const { offset } = entry
  if (offset < 0 || offset + 30 > archive.length || view.getUint32(offset, true) !== LOCAL_HEADER) {
    throw damagedArchive(name, "it is not where the archive's directory says")
  }
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)
  return archive.subarray(start, start + entry.packedSize)
}

async function* streamEntry(archive: Uint8Array, entry: Entry, name: string): AsyncGenerator<Uint8Array> {
  const packed = packedBytes(archive, entry, name)
  let length = 0
  try {
    for await (const piece of compression.inflateInPieces([packed])) {
      if ((length += piece.length) > entry.size) return
      yield piece
    }
  } catch {
    // The fault is reported when the entry is read.
  }
}

async function readEntry(archive: Uint8Array, entry: Entry, name: string, job: Job): Promise<Uint8Array> {
  let bytes = packedBytes(archive, entry, name)
  if (entry.method === DEFLATED && entry.packedSize > 0) {
    const inflating = compression.inflate(bytes, entry.size).catch(() => {
      throw damagedArchive(name, `it does not unpack to the ${entry.size} bytes that it claims`)
    })
    bytes = await waitFor(inflating, 'Reading', job)
  }
  if (bytes.length !== entry.size) throw damagedArchive(name, `it has ${bytes.length} bytes, not ${entry.size}`)
  if ((await crc32InRuns(bytes, () => job.checkpoint('Reading', 0))) !== entry.crc)
    throw damagedArchive(name, 'its checksum is wrong')
  return bytes
}
