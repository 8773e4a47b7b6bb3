import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { extensionOf, withoutExtension } from '../../shared/formats/file-name'
import { checkFileSize } from '../../shared/formats/file-size'
import type { SourceFile } from '../../shared/formats/format'
import { ARCHIVE_EXTENSIONS, INPUT_FORMATS } from '../../shared/formats/input-formats'
import { explainFileError } from './file-errors'
import { doIdleWork, WORTH_A_THREAD } from './idle-work'

/**
 * The files that a path stands for: a file with its sidecars, a sidecar with the rest of its family, or the files in
 * a folder. Nothing is read until a reader asks.
 */
export function sourceFilesAt(input: string): SourceFile[] {
  return explained(input, () => {
    if (!fs.statSync(input).isDirectory()) return [input, ...relativesOf(input)].map(diskFile)
    const entries = fs.readdirSync(input, { withFileTypes: true }).filter((entry) => !entry.isDirectory())
    return entries.map((entry) => diskFile(path.join(input, entry.name)))
  })
}

function relativesOf(file: string): string[] {
  const extension = extensionOf(file)
  const format =
    INPUT_FORMATS.find(({ extensions }) => extensions.includes(extension)) ??
    INPUT_FORMATS.find(({ sidecars }) => sidecars?.includes(extension))
  if (!format?.sidecars) return []
  const wanted = format.extensions.includes(extension) ? format.sidecars : [...format.extensions, ...format.sidecars]
  const name = path.basename(file)
  const prefix = `${withoutExtension(name)}.`.toLowerCase()
  return fs
    .readdirSync(path.dirname(file))
    .filter((other) => other !== name && wanted.some((ending) => other.toLowerCase() === prefix + ending))
    .map((other) => file.slice(0, -name.length) + other)
}

function diskFile(name: string): SourceFile {
  const read = (): Promise<Uint8Array> =>
    readFile(name).catch((error: unknown) => {
      throw explainFileError(error, 'read', name)
    })
  const size = sizeOf(name)
  if (size === undefined) return { name, read, disposable: true }
  const readAt: SourceFile['readAt'] = (position, target) => explained(name, () => readPart(name, position, target))
  return { name, read, disposable: true, size, readAt }
}

/** Undefined for a pipe, which can be read only once, and for a file at fault, which matters only if it is read. */
function sizeOf(name: string): number | undefined {
  try {
    const facts = fs.statSync(name)
    return facts.isFile() ? facts.size : undefined
  } catch {
    return undefined
  }
}

/** Opening the file each time costs microseconds, and leaves nothing to be closed. */
function readPart(name: string, position: number, target: Uint8Array): number {
  const descriptor = fs.openSync(name, 'r')
  try {
    let length = 0
    for (let more = 1; more > 0 && length < target.length; length += more) {
      more = fs.readSync(descriptor, target, length, target.length - length, position + length)
    }
    return length
  } finally {
    fs.closeSync(descriptor)
  }
}

/** A large file is read by another thread, in one call where `fs.promises.readFile` would make one for each 512 KiB. */
async function readFile(name: string): Promise<Uint8Array> {
  const { size } = fs.statSync(name)
  checkFileSize(name, size)
  if (size < WORTH_A_THREAD) return fs.readFileSync(name)
  const bytes = Buffer.allocUnsafeSlow(size)
  const descriptor = fs.openSync(name, 'r')
  try {
    for (let length = 0; length < size;) {
      const reading = promisify(fs.read)(descriptor, bytes, length, size - length, length)
      // Inflating an archive leaves more time than reading it.
      if (!ARCHIVE_EXTENSIONS.includes(extensionOf(name))) doIdleWork()
      const { bytesRead } = await reading
      if (bytesRead === 0) return bytes.subarray(0, length)
      length += bytesRead
    }
    return bytes
  } finally {
    fs.closeSync(descriptor)
  }
}

function explained<Result>(name: string, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw explainFileError(error, 'read', name)
  }
}
