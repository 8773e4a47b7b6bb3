// The only script that may reach a tile server. cli/launch/app-files.ts knows it by its name, and serves it under a
// policy that allows the origin in its own address and nothing else, so the page's policy never has to widen.

/** A request without an address cancels the one with the same id. */
export interface TileRequest {
  id: number
  address?: string
}

/** The status is 0 when no answer could be read. */
export interface TileReply {
  id: number
  status: number
  image: ImageBitmap | null
}

const PATIENCE_MS = 20_000

const running = new Map<number, AbortController>()

async function fetchTile(id: number, address: string): Promise<void> {
  const controller = new AbortController()
  const deadline = setTimeout(() => controller.abort(), PATIENCE_MS)
  running.set(id, controller)
  const reply: TileReply = { id, status: 0, image: null }
  try {
    // Some public servers refuse a request that names no origin.
    const response = await fetch(address, { signal: controller.signal, credentials: 'omit', referrerPolicy: 'origin' })
    const body = await response.blob()
    reply.status = response.status
    if (response.ok) reply.image = await createImageBitmap(body, { premultiplyAlpha: 'premultiply' })
  } catch {
    // The reply says how far it got.
  }
  clearTimeout(deadline)
  running.delete(id)
  self.postMessage(reply, { transfer: reply.image ? [reply.image] : [] })
}

self.addEventListener('message', ({ data: { id, address } }: MessageEvent<TileRequest>) => {
  if (address) void fetchTile(id, address)
  else running.get(id)?.abort()
})
