import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { extensionOf } from '../../shared/formats/file-name'
import type { SourceFile } from '../../shared/formats/format'
import { groupFiles } from '../../shared/formats/group-files'
import { OPENABLE_EXTENSIONS } from '../../shared/formats/input-formats'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { refuseUnread } from '../../shared/formats/refuse-unread'
import { DataError } from '../../shared/jobs/errors'
import { createJob } from '../../shared/jobs/job'
import { sourceFilesAt } from '../node/file-sources'

/**
 * Reads the files and folders that the user gave the workbench, with their sidecars, each file once. With `onRefusal`,
 * a file that is past a limit is left out, and spoils no other.
 */
export async function readPaths(
  paths: readonly string[],
  onRefusal?: (message: string) => void,
): Promise<MemoryFile[]> {
  const byPath = new Map(paths.flatMap(wantedFilesAt).map((source) => [path.resolve(source.name), source]))
  const base = commonFolder([...byPath.keys()])
  // Files from several folders keep enough of their paths for each to find its own sidecars.
  const sources = [...byPath].map(([file, own]) => ({
    ...own,
    name: file.slice(base.length).replaceAll(path.sep, '/'),
  }))
  const job = createJob({ pause: () => setImmediate() })
  const wanted = new Set<SourceFile>()
  for (const group of groupFiles(sources)) {
    try {
      for (const source of group) await refuseUnread(source, group, job)
      for (const source of group) wanted.add(source)
    } catch (error) {
      if (!(error instanceof DataError && onRefusal)) throw error
      onRefusal(error.message)
    }
  }
  const files: MemoryFile[] = []
  for (const source of sources.filter((own) => wanted.has(own))) {
    const bytes = await source.read()
    // A small Buffer is a view of a shared pool, all of which would be copied to the page.
    files.push({ name: source.name, bytes: bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes) })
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
