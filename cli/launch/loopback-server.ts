import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { refusal, serveAppFile, served, type Served } from './app-files'

export interface LoopbackOptions {
  /** The folder of the built page. */
  root: string
  /** 0 takes any free port. */
  port: number
  /** Files for the page to open. Other users of the machine can reach the port, so these lie under a secret path. */
  files?: MemoryFile[]
}

export interface LoopbackServer {
  /** Its fragment holds the secret, if there are files to open. */
  url: string
  port: number
  close(): Promise<void>
}

const ADDRESS = '127.0.0.1'

export async function serveOnLoopback({ root, port, files = [] }: LoopbackOptions): Promise<LoopbackServer> {
  const secret = randomUUID()
  const given = new Map<string, Served>([
    [`/given/${secret}`, served(JSON.stringify(files.map(({ name }) => name)), 'application/json')],
    ...files.map(({ bytes }, i) => [`/given/${secret}/${i}`, served(bytes as Uint8Array<ArrayBuffer>)] as const),
  ])
  const server = http.createServer(async (request, response) => {
    const { status, headers, body } = await answer(request)
    response.writeHead(status, headers).end(body)
  })
  await once(server.listen(port, ADDRESS), 'listening')
  const boundPort = (server.address() as AddressInfo).port

  async function answer({ headers, method, url = '/' }: http.IncomingMessage): Promise<Served> {
    // A web site can point its own name at this address, but cannot make the browser send ours as the host.
    if (headers.host !== `${ADDRESS}:${boundPort}` && headers.host !== `localhost:${boundPort}`) {
      return refusal(403, `Open http://${ADDRESS}:${boundPort}/ instead.`)
    }
    if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'Method not allowed')
    return given.get(url) ?? serveAppFile(root, url)
  }

  return {
    url: `http://${ADDRESS}:${boundPort}/${files.length > 0 ? `#open=${secret}` : ''}`,
    port: boundPort,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}
