import { once } from 'node:events'
import http from 'node:http'
import { encode } from 'fast-png'
import { onTestFinished } from 'vitest'
import type { Rgb } from './screenshot'

/** A server on loopback, for the current test, that lists what reaches it. Every tile is of one colour. */
export async function startTileServer(colour: Rgb = [0, 0, 0]) {
  const tile = encode({ width: 1, height: 1, channels: 3, data: Uint8Array.from(colour) })
  const state = {
    origin: '',
    requests: [] as string[],
    status: 200,
    headers: { 'Access-Control-Allow-Origin': '*' } as Record<string, string>,
  }
  const server = http.createServer((request, response) => {
    state.requests.push(request.url)
    response.writeHead(state.status, { 'Cache-Control': 'no-store', ...state.headers }).end(tile)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  state.origin = `http://127.0.0.1:${(server.address() as any).port}`
  return state
}
