import { randomUUID } from 'node:crypto'
import { readPaths } from '../../cli/launch/read-paths'
import type { Offer } from '../../renderer/host/bridge'
import { piecesOf } from '../../shared/engine/pieces'
import { APP_URL, OFFER_SCHEME } from './app-scheme'

/**
 * Holds the files that the user chose until the page has fetched them, each once, from an address that only it is told.
 * A fetch streams them, where messages would be copied several times on the way.
 */
export class OfferedFiles {
  private readonly waiting = new Map<string, Uint8Array>()

  async offer(paths: readonly string[]): Promise<Offer> {
    const refusals: string[] = []
    const files = await readPaths(paths, (refusal) => refusals.push(refusal))
    const offered = files.map(({ name, bytes }) => {
      const url = `${OFFER_SCHEME}://${randomUUID()}/`
      this.waiting.set(url, bytes)
      return { name, length: bytes.length, url }
    })
    return { files: offered, refusals }
  }

  serve(url: string): Response {
    const headers = {
      'Access-Control-Allow-Origin': APP_URL.slice(0, -1),
      'Content-Type': 'application/octet-stream',
      // Otherwise Chromium reads ahead of the page without bound, into memory of its own.
      'Cache-Control': 'no-store',
    }
    const bytes = this.waiting.get(url)
    if (!bytes) return new Response('Not found', { status: 404, headers })
    this.waiting.delete(url)
    const pieces = piecesOf(bytes)
    const body = new ReadableStream<Uint8Array>({
      pull: (stream) => (pieces[0]?.length ? stream.enqueue(pieces.shift()!) : stream.close()),
    })
    return new Response(body, { headers })
  }

  withdrawAll(): void {
    this.waiting.clear()
  }
}
