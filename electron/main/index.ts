import path from 'node:path'
import { app, session, type BrowserWindow } from 'electron'
import { STARTED_SIGNAL } from '../../cli/launch/started-signal'
import { version } from '../../package.json'
import { registerAppScheme, serveApp } from './app-scheme'
import { confineContents, confineSession } from './confinement'
import { notify } from './ipc'
import { createWindow } from './window'
import { serveWorkbench } from './workbench'

// Run from a checkout, the first word that is not a switch is the app's own folder.
const waitingPaths = process.argv
  .slice(1)
  .filter((word) => !word.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map((word) => path.resolve(word))

let window: BrowserWindow | undefined

function openPaths(paths: string[]): void {
  waitingPaths.push(...paths)
  if (!window || window.isDestroyed()) return
  if (window.isMinimized()) window.restore()
  window.focus()
  notify(window.webContents, 'files-waiting')
}

async function start(): Promise<void> {
  registerAppScheme()
  // Without a GPU the map needs software WebGL, which Chromium withholds for fear of untrusted pages. We load none.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader')
  // Chromium would also withhold WebGL for good from a page that saw the graphics driver fail twice.
  app.disableDomainBlockingFor3DAPIs()
  app.on('web-contents-created', (_event, contents) => confineContents(contents))
  app.on('window-all-closed', () => app.quit())
  // Chromium reorders the second instance's arguments, so that instance sends its paths itself.
  app.on('second-instance', (_event, _words, _folder, paths) => {
    openPaths(Array.isArray(paths) ? paths.filter((item) => typeof item === 'string') : [])
  })
  app.on('open-file', (event, file) => {
    event.preventDefault()
    openPaths([file])
  })

  await app.whenReady()
  app.setAboutPanelOptions({ applicationName: 'Quadrille', applicationVersion: version })
  confineSession(session.defaultSession)
  serveApp()
  window = createWindow()
  serveWorkbench(window, waitingPaths)
  if (process.env[STARTED_SIGNAL]) window.webContents.once('did-finish-load', () => console.log(STARTED_SIGNAL))
}

if (app.requestSingleInstanceLock(waitingPaths)) {
  start().catch((error: unknown) => {
    console.error(error)
    app.exit(1)
  })
} else {
  app.quit()
}
