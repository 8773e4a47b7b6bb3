import fs from 'node:fs/promises'
import path from 'node:path'
import { isTileOrigin } from '../../shared/drawing/tile-template'
import { extensionOf } from '../../shared/formats/file-name'

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  // The desktop app hands over the files that the user chose under this scheme.
  "connect-src 'self' quadrille-file:",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  // The component kit adds <style> elements. A style can load nothing that the other directives forbid.
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** Sent with every file, since a worker takes its policy from its own script's response and not from the page. */
const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
}

/** The built form of renderer/map/basemap/tile-fetcher.ts. */
const TILE_FETCHER = /^\/assets\/tile-fetcher-[\w-]+\.js$/

const MEDIA_TYPES = new Map([
  ['html', 'text/html; charset=utf-8'],
  ['js', 'text/javascript; charset=utf-8'],
  ['mjs', 'text/javascript; charset=utf-8'],
  ['css', 'text/css; charset=utf-8'],
  ['json', 'application/json'],
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['woff2', 'font/woff2'],
  ['wasm', 'application/wasm'],
])

export interface Served {
  status: number
  headers: Record<string, string>
  body: Uint8Array<ArrayBuffer> | string
}

export function served(body: Served['body'], type = 'application/octet-stream', status = 200): Served {
  return { status, headers: { ...SECURITY_HEADERS, 'Content-Type': type }, body }
}

export function refusal(status: number, message: string): Served {
  return served(message, 'text/plain; charset=utf-8', status)
}

/** The file of the built page that a URL's path and query name. Both hosts answer with this, and it never leaves `root`. */
export async function serveAppFile(root: string, target: string): Promise<Served> {
  const [urlPath, query] = target.split('#')[0].split('?')
  try {
    const name = urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath)
    const file = path.join(root, name)
    if (file.startsWith(path.join(root, path.sep))) {
      const answer = served(await fs.readFile(file), MEDIA_TYPES.get(extensionOf(file)))
      const origin = new URLSearchParams(query).get('tiles')
      if (TILE_FETCHER.test(urlPath) && isTileOrigin(origin)) {
        answer.headers['Content-Security-Policy'] = `default-src 'none'; connect-src ${origin}`
      }
      return answer
    }
  } catch {
    // A malformed path, a folder and a missing file all get the same answer.
  }
  return refusal(404, 'Not found')
}
