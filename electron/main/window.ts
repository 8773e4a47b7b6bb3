import path from 'node:path'
import { BrowserWindow, dialog, nativeImage, nativeTheme, screen } from 'electron'
import icon from '../../resources/icons/icon.png?inline'
import { APP_URL } from './app-scheme'
import { createTextFieldMenu } from './menu'

/** The page's --surface colours, so that nothing flashes while it loads or the window grows. */
const BACKGROUND = { light: '#ffffff', dark: '#1b1e24' }

/** A page that crashes again this soon would do so for ever if it were reloaded unasked. */
const CRASH_LOOP_MS = 10_000

export function createWindow(): BrowserWindow {
  const background = (): string => BACKGROUND[nativeTheme.shouldUseDarkColors ? 'dark' : 'light']
  const room = screen.getPrimaryDisplay().workAreaSize
  const window = new BrowserWindow({
    title: 'Quadrille',
    icon: nativeImage.createFromDataURL(icon),
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: 960,
    minHeight: 600,
    backgroundColor: background(),
    webPreferences: {
      preload: path.join(__dirname, '../preload/index.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const followTheme = (): void => window.setBackgroundColor(background())
  nativeTheme.on('updated', followTheme)
  window.on('closed', () => nativeTheme.off('updated', followTheme))
  window.webContents.on('context-menu', (_event, { isEditable }) => {
    if (isEditable) createTextFieldMenu().popup({ window })
  })
  reloadAfterCrashes(window)
  void window.loadURL(APP_URL)
  return window
}

function reloadAfterCrashes(window: BrowserWindow): void {
  let lastCrash = -Infinity
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return
    const isLooping = Date.now() - lastCrash < CRASH_LOOP_MS
    lastCrash = Date.now()
    if (isLooping) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'error',
        message: `Quadrille's window keeps stopping (${reason}).`,
        detail: 'The computer may be short of memory. Close other programs, then reload.',
        buttons: ['Reload', 'Quit'],
        cancelId: 1,
      })
      if (response === 1) return window.close()
    }
    // Chromium is still tearing the old page down while this event is delivered.
    setImmediate(() => window.isDestroyed() || window.reload())
  })
}
