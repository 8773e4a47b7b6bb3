import path from 'node:path'
import { clipboard, Menu, protocol, type BrowserWindow } from 'electron'
import { packError } from '../../shared/jobs/errors'
import { OFFER_SCHEME } from './app-scheme'
import { saveBeforeClosing } from './closing'
import { Engines } from './engines'
import { askForInputs, askForOutput, saveFile } from './file-dialogs'
import { answerPage, notify } from './ipc'
import { createAppMenu } from './menu'
import { OfferedFiles } from './offered-files'
import { allowTileServer } from './tile-server'

/** Gives the window's page its engines, dialogs and menu. The page empties `waitingPaths` when it is ready for them. */
export function serveWorkbench(window: BrowserWindow, waitingPaths: string[]): void {
  const page = window.webContents
  const engines = new Engines()
  // A new page starts engines of its own.
  page.on('did-navigate', () => engines.stop())
  page.on('render-process-gone', () => engines.stop())
  window.on('closed', () => engines.stop())
  const files = new OfferedFiles()
  page.on('did-navigate', () => files.withdrawAll())
  protocol.handle(OFFER_SCHEME, ({ url }) => files.serve(url))

  answerPage(
    page,
    {
      'choose-files': async () => files.offer(await askForInputs(window)),
      'read-dropped': (paths) => files.offer(paths),
      'take-waiting-files': () =>
        // The page did not ask for these files, so it has no action to blame.
        files
          .offer(waitingPaths.splice(0))
          .catch((error: unknown) => ({ files: [], refusals: [packError(error).message] })),
      async 'choose-export-target'(suggestedName) {
        const choice = await askForOutput(window, suggestedName)
        return choice && { name: path.basename(choice.file), grant: await engines.grant(choice.file, choice) }
      },
      'save-file': (file) => saveFile(window, file),
      'ready-to-close': saveBeforeClosing(window),
      'allow-tile-server': (origin) => allowTileServer(window, origin),
      'copy-text': async (text) => clipboard.writeText(text),
    },
    (engine, port) => engines.start(port, (reason) => notify(page, 'engine-exit', engine, reason)),
  )
  Menu.setApplicationMenu(createAppMenu((command) => notify(page, 'menu-command', command)))
}
