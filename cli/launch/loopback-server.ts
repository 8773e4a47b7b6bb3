import { once } from 'node:events'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import { refusal, serveAppFile, type Served } from './app-files'

export interface LoopbackOptions {
  /** The folder of the built page. */
  root: string
  /** 0 takes any free port. */
  port: number
}

export interface LoopbackServer {
  url: string
  close(): Promise<void>
}

const ADDRESS = '127.0.0.1'

export async function serveOnLoopback({ root, port }: LoopbackOptions): Promise<LoopbackServer> {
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
    return serveAppFile(root, url.split('?')[0])
  }

  return {
    url: `http://${ADDRESS}:${boundPort}/`,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}
