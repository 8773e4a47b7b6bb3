import { randomUUID } from 'node:crypto'
import { readPaths } from '../../cli/launch/read-paths'
import type { OfferedFile } from '../../renderer/host/bridge'
import { detached, piecesOf } from '../../shared/engine/pieces'
import { UsageError } from '../../shared/jobs/errors'

/** Holds the files that the user chose until the page has taken them. */
export class OfferedFiles {
  private readonly piecesLeft = new Map<string, Uint8Array[]>()

  async offer(paths: readonly string[]): Promise<OfferedFile[]> {
    return (await readPaths(paths)).map(({ name, bytes }) => {
      const ticket = randomUUID()
      this.piecesLeft.set(ticket, piecesOf(bytes))
      return { name, length: bytes.length, ticket }
    })
  }

  takePiece(ticket: string): Uint8Array {
    const pieces = this.piecesLeft.get(ticket) ?? []
    const piece = pieces.shift()
    if (pieces.length === 0) this.piecesLeft.delete(ticket)
    if (!piece) throw new UsageError('That file is no longer on offer. Open it again.')
    return detached(piece)
  }

  withdrawAll(): void {
    this.piecesLeft.clear()
  }
}
