import path from 'node:path'
import { protocol } from 'electron'
import { refusal, serveAppFile } from '../../cli/launch/app-files'

const SCHEME = 'quadrille'
/** Of the files that the user chose. The page's policy in cli/launch/app-files.ts names it too. */
export const OFFER_SCHEME = 'quadrille-file'

/** Stored projects belong to this origin, so it must never change. */
export const APP_URL = `${SCHEME}://app/`

export function isAppUrl(url: string): boolean {
  return url.startsWith(APP_URL)
}

/** Must be called before the app is ready. A standard, secure scheme gets storage and workers, as https does. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
    { scheme: OFFER_SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, corsEnabled: true } },
  ])
}

export function serveApp(): void {
  const root = path.join(__dirname, '../renderer')
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = isAppUrl(url)
      ? await serveAppFile(root, url.slice(APP_URL.length - 1))
      : refusal(404, 'Not found')
    return new Response(body, init)
  })
}
