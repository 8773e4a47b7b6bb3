import http from 'node:http'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { serveOnLoopback } from '../../../cli/launch/loopback-server'
import { folderWith } from '../../support/folder-with'

async function start(files = []) {
  const folder = folderWith({
    'app/index.html': 'the page',
    'app/assets/a b.js': 'a script',
    'app/assets/tile-fetcher-x1.js': 'the fetcher',
    'app-private/notes.txt': 'private',
    'beside.txt': 'private',
  })
  const server = await serveOnLoopback({ root: path.join(folder, 'app'), port: 0, files })
  onTestFinished(() => server.close())
  // fetch would tidy the path and refuse to set the host.
  const get = (path, options = {}) =>
    new Promise<any>((resolve, reject) => {
      const request = http.get({ host: '127.0.0.1', port: server.port, path, ...options }, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') })
      })
      request.on('error', reject)
    })
  return { server, get }
}

test('serves the app, each file under the content security policy', async () => {
  const { get } = await start()
  expect(await get('/?x=1')).toMatchObject({ status: 200, body: 'the page' })
  const { headers, body } = await get('/assets/a%20b.js')
  expect(body).toBe('a script')
  expect(headers['content-type']).toMatch(/^text\/javascript/)
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/)
})

test('only the tile fetcher may be given another origin, and only one', async () => {
  const { get } = await start()
  const sourcesOf = async (file, origin) => {
    const { headers } = await get(`${file}?tiles=${encodeURIComponent(origin)}`)
    return /connect-src ([^;]*)/.exec(headers['content-security-policy'])[1]
  }
  const fetcher = '/assets/tile-fetcher-x1.js'
  expect(await sourcesOf(fetcher, 'https://a.example')).toBe('https://a.example')
  expect(await sourcesOf('/', 'https://a.example')).toBe("'self' quadrille-file:")
  for (const wide of ['*', 'https:', 'https://*.example', 'https://a.example https://b.example']) {
    expect(await sourcesOf(fetcher, wide)).toBe("'self' quadrille-file:")
  }
})

test.each([
  '/../beside.txt',
  '/%2e%2e%2fbeside.txt',
  '/..%5cbeside.txt',
  '/../app-private/notes.txt',
  '/assets',
  '/%',
  '/index.html%00',
])('has nothing at %s', async (urlPath) => {
  const { get } = await start()
  expect(await get(urlPath)).toMatchObject({ status: 404, body: 'Not found' })
})

test('answers only reads that name it as the host', async () => {
  const { get, server } = await start()
  expect((await get('/', { headers: { host: `localhost:${server.port}` } })).status).toBe(200)
  expect((await get('/', { headers: { host: `other.invalid:${server.port}` } })).status).toBe(403)
  expect((await get('/', { method: 'POST' })).status).toBe(405)
})

test('gives the files to open only to whoever has the printed address', async () => {
  const { get, server } = await start([{ name: 'a.shp', bytes: new TextEncoder().encode('shapes') }])
  const secret = server.url.split('#open=')[1]
  expect((await get(`/given/${secret}`)).body).toBe('["a.shp"]')
  expect((await get(`/given/${secret}/0`)).body).toBe('shapes')
  expect((await get('/given/guess/0')).status).toBe(404)
})
