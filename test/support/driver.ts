// Works the built workbench as a user does, in whichever host the vitest project names.
import fs from 'node:fs'
import path from 'node:path'
import type { ElectronApplication, Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { PLAIN_COMPOSITING } from './browser'
import { answerOpenDialog, answerSaveDialog, openElectron } from './electron'
import { folderWith } from './folder-with'
import { PageDriver } from './page-driver'
import { pictureOf, type Picture, type Rgb } from './screenshot'
import { openWorkbench, type OpenWorkbench, type WorkbenchOptions } from './workbench'

export const HOST = process.env.QUADRILLE_TEST_HOST === 'electron' ? 'electron' : 'browser'

type Running = OpenWorkbench & { app?: ElectronApplication }

export class Driver extends PageDriver {
  private running: Running
  private readonly profile = folderWith()
  /** A browser's storage belongs to the address, so a relaunch takes the same port. */
  private port = 0

  private constructor(private readonly switches: string[]) {
    super()
  }

  /** Starts with a new profile, and closes when the current test ends. `files` go on Electron's command line. */
  static async start(files: string[] = [], switches = PLAIN_COMPOSITING): Promise<Driver> {
    const driver = new Driver(switches)
    await driver.launch(files)
    onTestFinished(() => driver.running.close())
    return driver
  }

  get page(): Page {
    return this.running.page
  }

  /** Undefined in a browser. */
  get app(): ElectronApplication | undefined {
    return this.running.app
  }

  /** Uncaught errors and console errors since the last launch. */
  get errors(): string[] {
    return this.running.errors
  }

  /** Quits, and starts again with the same profile. */
  async relaunch(prepare?: WorkbenchOptions['prepare']) {
    await this.running.close()
    await this.launch([], prepare)
  }

  /** Kills every process of the desktop app at once, and starts again with the same profile. */
  async killAndRelaunch() {
    const pids = await this.app.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid))
    const closed = this.app.waitForEvent('close')
    for (const pid of pids) process.kill(pid, 'SIGKILL')
    await closed
    await this.launch([])
  }

  private async launch(files: string[], prepare?: WorkbenchOptions['prepare']) {
    const { profile, port, switches } = this
    this.running =
      HOST === 'electron'
        ? await openElectron(profile, files, switches)
        : await openWorkbench({ profile, port, prepare, switches })
    // Playwright starts to catch file dialogs only some time after the first listener, and a key press is quicker.
    if (!this.app) this.page.on('filechooser', () => {})
    this.port = Number(new URL(this.page.url()).port)
  }

  /** Opens a file by the dialog. A browser's user must pick the sidecars too; the desktop app finds them. */
  async open(file: string, ask = () => this.button('Open…').click()) {
    if (this.app) {
      await answerOpenDialog(this.app, [file])
      return ask()
    }
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), ask()])
    await chooser.setFiles(sourceFilesAt(file).map(({ name }) => name))
  }

  /** Exports the selected layer in a format that has one file, and returns the path of that file. */
  async export(format: string, fileName: string): Promise<string> {
    const file = path.join(folderWith(), fileName)
    await this.page
      .getByRole('banner')
      .getByRole('button', { name: /^Export/ })
      .click()
    const dialog = this.page.getByRole('dialog')
    await dialog.getByRole('radio', { name: format }).check()
    return this.save(file, () => dialog.getByRole('button', { name: 'Export', exact: true }).click())
  }

  /** Does something that saves one file, and has it saved at the given path. */
  async save(file: string, confirm: () => Promise<void>): Promise<string> {
    if (this.app) {
      await answerSaveDialog(this.app, file)
      await confirm()
      await expect.poll(() => fs.existsSync(file)).toBe(true)
    } else {
      const [download] = await Promise.all([this.page.waitForEvent('download'), confirm()])
      await download.saveAs(file)
    }
    return file
  }

  /** Tiles arrive one by one, so poll this until it shows what is expected. */
  mapPicture(): Promise<Picture> {
    return pictureOf(this.map)
  }

  /** The colour that the legend shows beside an entry. */
  async legendColour(entry: string): Promise<Rgb> {
    const label = this.page.getByRole('region', { name: 'Legend' }).getByText(entry, { exact: true })
    const colour = await label.evaluate((element) => getComputedStyle(element.previousElementSibling).backgroundColor)
    return colour.match(/\d+/g).slice(0, 3).map(Number) as Rgb
  }
}
