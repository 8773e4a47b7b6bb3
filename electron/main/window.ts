import path from 'node:path'
import { BrowserWindow, dialog, nativeImage, nativeTheme, screen } from 'electron'
import { NEW_PROJECT_QUERY } from '../../renderer/host/bridge'
import icon from '../../resources/icons/icon.png?inline'
import { APP_URL } from './app-scheme'
import { createTextFieldMenu } from './menu'

/** The page's --surface colours, so that nothing flashes while it loads or the window grows. */
const BACKGROUND = { light: '#ffffff', dark: '#1b1e24' }

/** A page that crashes again this soon would do so for ever if it were reloaded unasked. */
const CRASH_LOOP_MS = 10_000
const CRASH_CHOICES = ['Reload', 'New Project', 'Quit'] as const
/** By Chromium's word for why a page is gone. */
const CRASH_CAUSES: Partial<Record<string, string>> = {
  oom: 'It ran out of memory.',
  'memory-eviction': 'The system closed it to free memory.',
  killed: 'The system ended it, as it may when memory runs short.',
  'launch-failed': 'The system could not start it.',
}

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
    const choice = isLooping ? await askAfterCrashes(window, reason) : 'Reload'
    if (choice === 'Quit') return window.destroy()
    // Chromium is still tearing the old page down while this event is delivered.
    setImmediate(() => {
      if (window.isDestroyed()) return
      // A load that fails is another crash, and comes back here.
      window.loadURL(choice === 'Reload' ? APP_URL : APP_URL + NEW_PROJECT_QUERY).catch(() => {})
    })
  })
}

async function askAfterCrashes(window: BrowserWindow, reason: string): Promise<(typeof CRASH_CHOICES)[number]> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    title: 'Quadrille',
    message: "Quadrille's window keeps stopping.",
    detail: [
      CRASH_CAUSES[reason] ?? 'It crashed, perhaps for want of memory.',
      'Close other programs and reload to try this project again, or start a new, empty project.',
      'Your projects stay as they were last saved.',
    ].join('\n\n'),
    buttons: [...CRASH_CHOICES],
    cancelId: CRASH_CHOICES.indexOf('Quit'),
  })
  return CRASH_CHOICES[response]
}
