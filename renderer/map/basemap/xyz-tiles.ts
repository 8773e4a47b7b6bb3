import { addProtocol, type Map as MapLibre, type RasterSourceSpecification } from 'maplibre-gl'
import { create } from 'zustand'
import { originOfTemplate, tileAddress } from '../../../shared/drawing/tile-template'
import { useBasemap, type TileServer } from './choice'
import type { TileReply, TileRequest } from './tile-fetcher'
// oxlint-disable-next-line import/default -- Vite gives the built worker's address.
import fetcherUrl from './tile-fetcher?worker&url'

const PROTOCOL = 'basemap'
const LAYER = 'xyz'

/** `attempt` counts the times that the tiles were asked for afresh. */
export const useTileStatus = create(() => ({ problem: null as string | null, anyLoaded: false, attempt: 0 }))

class TileFetcher {
  private readonly worker: Worker
  private readonly waiting = new Map<number, (reply: TileReply) => void>()
  private nextId = 0

  constructor(readonly origin: string) {
    const script = new URL(fetcherUrl, location.href)
    script.searchParams.set('tiles', origin)
    this.worker = new Worker(script, { type: 'module', name: 'basemap' })
    this.worker.addEventListener('message', ({ data }: MessageEvent<TileReply>) => {
      this.waiting.get(data.id)?.(data)
      this.waiting.delete(data.id)
    })
  }

  fetch(address: string, signal: AbortSignal): Promise<TileReply> {
    const id = this.nextId++
    this.worker.postMessage({ id, address } satisfies TileRequest)
    signal.addEventListener('abort', () => this.worker.postMessage({ id } satisfies TileRequest))
    return new Promise((resolve) => this.waiting.set(id, resolve))
  }

  stop(): void {
    this.worker.terminate()
    for (const [id, resolve] of this.waiting) resolve({ id, status: 0, image: null })
  }
}

let fetcher: TileFetcher | null = null

export function reloadTiles(): void {
  fetcher?.stop()
  fetcher = null
  useTileStatus.setState(({ attempt }) => ({ problem: null, anyLoaded: false, attempt: attempt + 1 }))
}

useBasemap.subscribe(reloadTiles)

/** MapLibre passes quietly over a tile that fails with this status, and shows a coarser one if it has any. */
const noTile = (): Error => Object.assign(new Error('There is no such tile.'), { status: 404 })

addProtocol(PROTOCOL, async ({ url }, { signal }) => {
  const { kind, server } = useBasemap.getState()
  if (kind !== 'xyz') throw noTile()
  const [z, x, y] = url.split('/').slice(-3).map(Number)
  const used = (fetcher ??= new TileFetcher(originOfTemplate(server.template)))
  const { status, image } = await used.fetch(tileAddress(server.template, z, x, y), signal)
  if (used !== fetcher || signal.aborted) throw noTile()
  if (image) {
    useTileStatus.setState({ anyLoaded: true })
    return { data: image }
  }
  // A server that covers only part of the world has nothing for the rest.
  const isGap = status === 204 || (status === 404 && useTileStatus.getState().anyLoaded)
  if (!isGap) useTileStatus.setState({ problem: `${new URL(used.origin).host} ${explain(status)}` })
  throw noTile()
})

function explain(status: number): string {
  if (status === 0) return 'could not be reached, or does not let web pages read its tiles.'
  if (status < 300) return 'sent something that is not a picture. Check that the address is for raster tiles.'
  if (status === 401 || status === 403) return `refused the request (${status}). Check the key in the address.`
  return status === 404 ? 'has no tiles here (404). Check the address.' : `answered with error ${status}.`
}

/** Puts a server's tiles between the bundled basemap, which shows where they fail, and the user's layers. */
export function showTiles(map: MapLibre, server: TileServer | null, attempt: number, over: string): void {
  const tiles = [`${PROTOCOL}://${attempt}/{z}/{x}/{y}`]
  const shown = map.getSource(LAYER)?.serialize() as RasterSourceSpecification | undefined
  if (server && shown?.tiles?.[0] === tiles[0]) return
  if (shown) map.removeLayer(LAYER).removeSource(LAYER)
  if (!server) return
  const order = map.getLayersOrder()
  map.addSource(LAYER, { type: 'raster', tiles, tileSize: 256, maxzoom: server.maxZoom })
  map.addLayer({ id: LAYER, type: 'raster', source: LAYER }, order[order.indexOf(over) + 1])
}
