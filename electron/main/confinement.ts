import type { Session, WebContents } from 'electron'
import { isAppUrl, OFFER_SCHEME } from './app-scheme'
import { isTileUrl } from './tile-server'

const IN_MEMORY = new RegExp(`^(blob|data|devtools|${OFFER_SCHEME}):`)

/** Denies every permission, download and network request but the basemap's, whatever the page's own policy allows. */
export function confineSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  session.setPermissionCheckHandler(() => false)
  session.setDevicePermissionHandler(() => false)
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isAppUrl(url) && !IN_MEMORY.test(url) && !isTileUrl(url) }),
  )
  // A desktop GIS is expected to read tiles from servers that were never set up for web pages.
  session.webRequest.onHeadersReceived(({ url, responseHeaders = {} }, answer) => {
    if (!isTileUrl(url)) return answer({})
    const others = Object.entries(responseHeaders).filter(([name]) => !/^access-control-allow-origin$/i.test(name))
    answer({ responseHeaders: { ...Object.fromEntries(others), 'Access-Control-Allow-Origin': '*' } })
  })
  session.on('will-download', (event) => event.preventDefault())
  // The spelling checker downloads its dictionaries outside the request filter.
  session.setSpellCheckerEnabled(false)
  session.setSpellCheckerLanguages([])
}

/** Keeps a page where it is and in one window. It may reload itself. */
export function confineContents(contents: WebContents): void {
  contents.on('will-navigate', (event, url) => {
    if (!isAppUrl(url) || url !== contents.getURL()) event.preventDefault()
  })
  contents.on('will-redirect', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  // WebRTC passes by both the page's policy and the request filter.
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
}
