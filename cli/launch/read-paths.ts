import path from 'node:path'
import { extensionOf } from '../../shared/formats/file-name'
import type { SourceFile } from '../../shared/formats/format'
import { OPENABLE_EXTENSIONS } from '../../shared/formats/input-formats'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { DataError } from '../../shared/jobs/errors'
import { sourceFilesAt } from '../node/file-sources'

/** Reads the files and folders that the user gave the workbench, with their sidecars, each file once. */
export async function readPaths(paths: readonly string[]): Promise<MemoryFile[]> {
  const sources = new Map(paths.flatMap(wantedFilesAt).map((source) => [path.resolve(source.name), source]))
  const base = commonFolder([...sources.keys()])
  const files: MemoryFile[] = []
  for (const [file, source] of sources) {
    const bytes = await source.read()
    files.push({
      // Files from several folders keep enough of their paths for each to find its own sidecars.
      name: file.slice(base.length).replaceAll(path.sep, '/'),
      // A small Buffer is a view of a shared pool, all of which would be copied to the page.
      bytes: bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes),
    })
  }
  return files
}

function wantedFilesAt(input: string): SourceFile[] {
  const wanted = sourceFilesAt(input).filter(
    ({ name }) => name === input || OPENABLE_EXTENSIONS.includes(extensionOf(name)),
  )
  if (wanted.length > 0) return wanted
  throw new DataError(`${input} holds no file that Quadrille can open. Choose the folder that holds the data.`)
}

/** The longest start that all the paths share, up to and including a separator. */
function commonFolder(files: string[]): string {
  const first = files[0] ?? ''
  let length = first.length
  while (
    length > 0 &&
    (first[length - 1] !== path.sep || files.some((file) => !file.startsWith(first.slice(0, length))))
  ) {
    length--
  }
  return first.slice(0, length)
}
