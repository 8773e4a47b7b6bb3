import { createRequire } from 'node:module'
import path from 'node:path'
import { _electron, type ElectronApplication } from 'playwright-core'
import { PLAIN_COMPOSITING, PROJECT_ROOT, SOFTWARE_WEBGL } from './browser'
import { collectErrors, type OpenWorkbench } from './workbench'

export interface OpenElectron extends OpenWorkbench {
  app: ElectronApplication
}

/** Whatever the app might ask for, no test reaches beyond this computer. */
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'

/** The runtime in ELECTRON_OVERRIDE_DIST_PATH, or else the electron package's own, with the words that start our app. */
export function electronCommand(profile: string, files: string[] = [], app = PROJECT_ROOT) {
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  return {
    executablePath: createRequire(import.meta.url)('electron') as string,
    args: [...asRoot, ...SOFTWARE_WEBGL, LOOPBACK_ONLY, `--user-data-dir=${profile}`, app, ...files],
  }
}

/** Starts the built desktop app. Needs a display. */
export async function openElectron(
  profile: string,
  files: string[] = [],
  switches = PLAIN_COMPOSITING,
): Promise<OpenElectron> {
  const { executablePath, args } = electronCommand(profile, files, path.join(PROJECT_ROOT, 'test/support/held-app.cjs'))
  const app = await _electron.launch({
    executablePath,
    args: [...switches, ...args],
    // Without this, Playwright turns the sandbox off for every user.
    chromiumSandbox: true,
    // Shorter than a test's, so that a failure shows the launch's log.
    timeout: 60_000,
  })
  await app.evaluate(() => (globalThis as any).releaseStart())
  const page = await app.firstWindow()
  const errors = collectErrors(page)
  await page.waitForLoadState()
  return { app, page, errors, close: () => app.close() }
}

/** Native dialogs are out of a test's reach, so these answer the next ones as a user would. Null cancels. */
export async function answerOpenDialog(app: ElectronApplication, filePaths: string[]) {
  await app.evaluate(({ dialog }, filePaths) => {
    dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths })
  }, filePaths)
}

export async function answerSaveDialog(app: ElectronApplication, filePath: string | null) {
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: filePath === null, filePath: filePath ?? '' })
  }, filePath)
}

/** The process ids of the engines, as Electron accounts for its utility processes. */
export function enginePids(app: ElectronApplication): Promise<number[]> {
  return app.evaluate(({ app }) =>
    app
      .getAppMetrics()
      .filter(({ type, name }) => type === 'Utility' && name === 'Quadrille engine')
      .map(({ pid }) => pid),
  )
}
