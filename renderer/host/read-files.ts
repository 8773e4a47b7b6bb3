import type { MemoryFile } from '../../shared/formats/memory-output'
import { DataError } from '../../shared/jobs/errors'

export async function readFile(file: File): Promise<MemoryFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
  } catch {
    throw new DataError(
      `${file.name} cannot be read. If it is a folder, drop the files inside it; otherwise check that it still exists and is under 2 GiB.`,
    )
  }
}
