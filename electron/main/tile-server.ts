import fs from 'node:fs'
import path from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { isTileOrigin } from '../../shared/drawing/tile-template'

/** The origin is kept here and not by the page, which could otherwise allow itself any server. */
const file = (): string => path.join(app.getPath('userData'), 'tile-server.txt')

let allowed: string | null | undefined

function allowedOrigin(): string | null {
  if (allowed !== undefined) return allowed
  const stored = fs.existsSync(file()) && fs.readFileSync(file(), 'utf8')
  return (allowed = isTileOrigin(stored) ? stored : null)
}

export function isTileUrl(url: string): boolean {
  const origin = allowedOrigin()
  return origin !== null && url.startsWith(`${origin}/`)
}

/** Makes `origin` the one server that may be reached, if the user agrees. Null allows none. */
export async function allowTileServer(window: BrowserWindow, origin: string | null): Promise<boolean> {
  if (origin === allowedOrigin()) return true
  if (origin === null) {
    fs.rmSync(file(), { force: true })
  } else {
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: `Let Quadrille fetch basemap tiles from ${origin}?`,
      detail: 'It stays allowed until you choose another basemap.',
      buttons: ['Allow', 'Cancel'],
      cancelId: 1,
    })
    if (response !== 0) return false
    fs.writeFileSync(file(), origin)
  }
  allowed = origin
  return true
}
