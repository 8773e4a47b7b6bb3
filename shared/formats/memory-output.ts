import { DataError } from '../jobs/errors'
import { inBytes, LIMITS } from '../jobs/limits'
import { withoutExtension } from './file-name'
import type { ByteSink, Output } from './format'

export interface MemoryFile {
  name: string
  bytes: Uint8Array
}

/** An output that keeps its files in memory, for projects, downloads and archives. */
export class MemoryOutput implements Output {
  /** Filled by `commit`, in the order that the files were opened. */
  files: MemoryFile[] = []
  private drafts: { name: string; pieces: { position: number; bytes: Uint8Array }[]; length: number }[] = []

  constructor(readonly name: string) {}

  open(sidecarExtension?: string): Promise<ByteSink> {
    const name = sidecarExtension ? `${withoutExtension(this.name)}.${sidecarExtension}` : this.name
    const draft: (typeof this.drafts)[number] = { name, pieces: [], length: 0 }
    this.drafts.push(draft)
    const patch = (position: number, bytes: Uint8Array): Promise<void> => {
      if (position + bytes.length > LIMITS.fileBytes) return Promise.reject(tooLarge(name))
      draft.pieces.push({ position, bytes: new Uint8Array(bytes) })
      draft.length = Math.max(draft.length, position + bytes.length)
      return Promise.resolve()
    }
    return Promise.resolve({ patch, write: (bytes) => patch(draft.length, bytes) })
  }

  commit(): Promise<void> {
    this.files = this.drafts.map(({ name, pieces, length }) => {
      const bytes = new Uint8Array(length)
      for (const piece of pieces) bytes.set(piece.bytes, piece.position)
      return { name, bytes }
    })
    return this.discard()
  }

  discard(): Promise<void> {
    this.drafts = []
    return Promise.resolve()
  }
}

function tooLarge(name: string): DataError {
  return new DataError(
    `${name} would be over ${inBytes(LIMITS.fileBytes)}, the limit for a file in memory. Export it from the desktop app or the command line.`,
  )
}
