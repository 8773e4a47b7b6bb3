import { DataError } from '../../jobs/errors'
import { LIMITS, overLimit } from '../../jobs/limits'
import { isPastEnd } from '../damage'
import { UNPACK_FIRST } from './allowance'

export interface Entry {
  name: Uint8Array
  encrypted: boolean
  method: number
  crc: number
  size: number
  packedSize: number
  /** Of the entry's local header. */
  offset: number
}

const END = 0x06054b50
const END_LENGTH = 22
const ZIP64_LOCATOR = 0x07064b50
const ZIP64_END = 0x06064b50
const CENTRAL_HEADER = 0x02014b50
const ZIP64_FIELD = 0x0001
const UNICODE_PATH_FIELD = 0x7075
/** A 32-bit size or offset that says the true one is in the Zip64 field. */
const OVERFLOW = 0xffffffff

export function damagedArchive(name: string, cause: string): DataError {
  return new DataError(`${name} is damaged: ${cause}. Download or copy the archive again.`)
}

export function readDirectory(bytes: Uint8Array, name: string): Entry[] {
  if (bytes.length === 0) throw new DataError(`${name} is empty. Download or copy it again.`)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const end = findEnd(view)
  if (end < 0) {
    if (bytes[0] === 0x50 && bytes[1] === 0x4b) throw damagedArchive(name, 'it is truncated')
    throw new DataError(`${name} is not a zip archive. Check that it is the file you meant, and not a saved web page.`)
  }
  try {
    const { start, size, shift } = locateDirectory(view, end)
    const entries: Entry[] = []
    let packed = 0
    for (let at = start + shift; at < start + shift + size;) {
      if (view.getUint32(at, true) !== CENTRAL_HEADER) throw damagedArchive(name, 'its directory is unreadable')
      const entry = readEntry(view, bytes, at)
      if ((packed += entry.packedSize) > bytes.length) throw damagedArchive(name, 'its files claim more than it holds')
      if (entries.push({ ...entry, offset: entry.offset + shift }) > LIMITS.archivedFiles) {
        throw overLimit(name, LIMITS.archivedFiles, 'files', UNPACK_FIRST)
      }
      at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true)
    }
    return entries
  } catch (error) {
    throw isPastEnd(error) ? damagedArchive(name, 'its directory points outside the file') : error
  }
}

/** The end record is followed only by a comment of up to 65,535 bytes. */
function findEnd(view: DataView): number {
  const last = view.byteLength - END_LENGTH
  for (let at = last; at >= Math.max(last - 0xffff, 0); at--) if (view.getUint32(at, true) === END) return at
  return -1
}

/** `shift` is the length of whatever precedes the archive proper, which its offsets leave out. */
function locateDirectory(view: DataView, end: number): { start: number; size: number; shift: number } {
  if (end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR) {
    const record = uint64(view, end - 12)
    if (view.getUint32(record, true) === ZIP64_END) {
      return { size: uint64(view, record + 40), start: uint64(view, record + 48), shift: 0 }
    }
  }
  const size = view.getUint32(end + 12, true)
  const start = view.getUint32(end + 16, true)
  return { start, size, shift: end - size - start }
}

function readEntry(view: DataView, bytes: Uint8Array, at: number): Entry {
  const nameEnd = at + 46 + view.getUint16(at + 28, true)
  const entry: Entry = {
    name: bytes.subarray(at + 46, nameEnd),
    encrypted: (view.getUint16(at + 8, true) & 1) === 1,
    method: view.getUint16(at + 10, true),
    crc: view.getUint32(at + 16, true),
    packedSize: view.getUint32(at + 20, true),
    size: view.getUint32(at + 24, true),
    offset: view.getUint32(at + 42, true),
  }
  const extraEnd = nameEnd + view.getUint16(at + 30, true)
  for (let field = nameEnd; field + 4 <= extraEnd;) {
    const id = view.getUint16(field, true)
    const next = field + 4 + view.getUint16(field + 2, true)
    if (id === UNICODE_PATH_FIELD && next > field + 9) entry.name = bytes.subarray(field + 9, next)
    if (id === ZIP64_FIELD) {
      const large = (['size', 'packedSize', 'offset'] as const).filter((key) => entry[key] === OVERFLOW)
      for (const [index, key] of large.entries()) entry[key] = uint64(view, field + 4 + 8 * index)
    }
    field = next
  }
  return entry
}

function uint64(view: DataView, at: number): number {
  return view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32
}
