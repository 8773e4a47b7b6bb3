import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { crc32 } from '../crc32'
import { isTooDeep } from '../text/json-depth'
import { checkProject, damaged, PROJECT_VERSION, refuseNewer, type Manifest, type StoredProject } from './manifest'

const MAGIC = new TextEncoder().encode('\0QDRL\r\n\x1a')
const [VERSION_AT, INDEX_LENGTH_AT, INDEX_AT] = [8, 12, 16]
const CHECKSUM_BYTES = 4

interface Index {
  name: string
  manifest: Manifest
  blobs: [key: string, length: number][]
}

export function encodeProject({ name, manifest, blobs }: StoredProject): Uint8Array {
  const index: Index = { name, manifest, blobs: [...blobs].map(([key, { length }]) => [key, length]) }
  const parts = [new TextEncoder().encode(JSON.stringify(index)), ...blobs.values()]
  const end = parts.reduce((sum, { length }) => sum + length, INDEX_AT)
  if (end + CHECKSUM_BYTES > LIMITS.fileBytes) {
    throw new DataError(`${name} is over 2 GiB, the most that a project file holds. Remove some layers from a copy.`)
  }
  const bytes = new Uint8Array(end + CHECKSUM_BYTES)
  const numbers = new DataView(bytes.buffer)
  bytes.set(MAGIC)
  numbers.setUint32(VERSION_AT, PROJECT_VERSION, true)
  numbers.setUint32(INDEX_LENGTH_AT, parts[0].length, true)
  let at = INDEX_AT
  for (const part of parts) {
    bytes.set(part, at)
    at += part.length
  }
  numbers.setUint32(end, crc32(bytes.subarray(0, end)), true)
  return bytes
}

export function decodeProject(bytes: Uint8Array, fileName: string): StoredProject {
  const end = bytes.length - CHECKSUM_BYTES
  if (end < INDEX_AT || MAGIC.some((byte, at) => bytes[at] !== byte)) {
    throw new DataError(`${fileName} is not a Quadrille project file. Choose one that Export project wrote.`)
  }
  const numbers = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (numbers.getUint32(end, true) !== crc32(bytes.subarray(0, end))) {
    throw damaged(fileName, 'its checksum does not match its contents')
  }
  refuseNewer(fileName, numbers.getUint32(VERSION_AT, true))

  let at = INDEX_AT
  const take = (length: number): Uint8Array => {
    if (!Number.isInteger(length) || length < 0 || at + length > end) throw new RangeError('Past the end.')
    // A copy, since storing or posting a view would take the whole file along.
    return new Uint8Array(bytes.subarray(at, (at += length)))
  }
  let project: StoredProject
  try {
    const text = new TextDecoder().decode(take(numbers.getUint32(INDEX_LENGTH_AT, true)))
    if (isTooDeep(text)) throw new RangeError('Too deep.')
    const index = JSON.parse(text) as Index
    project = { ...index, blobs: new Map(index.blobs.map(([key, length]) => [key, take(length)])) }
  } catch {
    throw damaged(fileName, 'its index cannot be read')
  }
  checkProject(project, fileName)
  return project
}
