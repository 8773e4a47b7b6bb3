// Works the built workbench as a user does, in whichever host the vitest project names.
import fs from 'node:fs'
import path from 'node:path'
import type { ElectronApplication, Locator, Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { answerOpenDialog, answerSaveDialog, openElectron } from './electron'
import { folderWith } from './folder-with'
import { pictureOf, type Picture, type Rgb } from './screenshot'
import { openWorkbench, type OpenWorkbench, type WorkbenchOptions } from './workbench'

export const HOST = process.env.QUADRILLE_TEST_HOST === 'electron' ? 'electron' : 'browser'

type Running = OpenWorkbench & { app?: ElectronApplication }

export class Driver {
  private running: Running
  private readonly profile = folderWith()
  /** A browser's storage belongs to the address, so a relaunch takes the same port. */
  private port = 0

  /** Starts with a new profile, and closes when the current test ends. `files` go on Electron's command line. */
  static async start(files: string[] = []): Promise<Driver> {
    const driver = new Driver()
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

  get map(): Locator {
    return this.page.getByRole('region', { name: 'Map', exact: true })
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

  async saveState(state: 'Saved' | 'Not saved') {
    await this.page.getByRole('banner').getByText(state, { exact: true }).waitFor()
  }

  async projectMenu(item: string) {
    await this.page.getByRole('button', { name: 'Project', exact: true }).click()
    await this.page.getByRole('menuitem', { name: item }).click()
  }

  private async launch(files: string[], prepare?: WorkbenchOptions['prepare']) {
    const { profile, port } = this
    this.running =
      HOST === 'electron' ? await openElectron(profile, files) : await openWorkbench({ profile, port, prepare })
    this.port = Number(new URL(this.page.url()).port)
  }

  layer(name: string): Locator {
    const layers = this.page.getByRole('list', { name: 'Layers' }).getByRole('listitem')
    return layers.filter({ has: this.page.getByText(name, { exact: true }) })
  }

  /** Opens a file by the dialog. A browser's user must pick the sidecars too; the desktop app finds them. */
  async open(file: string) {
    const click = () => this.page.getByRole('banner').getByRole('button', { name: /^Open/ }).click()
    if (this.app) {
      await answerOpenDialog(this.app, [file])
      return click()
    }
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), click()])
    await chooser.setFiles(sourceFilesAt(file).map(({ name }) => name))
  }

  /** Drags files from the desktop onto the window. */
  async drop(files: string[]) {
    const devtools = await this.page.context().newCDPSession(this.page)
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', {
        type,
        x: 500,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      })
    }
    await devtools.detach()
  }

  /** Fills in a tool's form by its labels, and runs it. */
  async runTool(title: string, settings: Record<string, string | number>) {
    const form = this.page.getByRole('form', { name: title })
    for (const [label, value] of Object.entries(settings)) {
      const control = form.getByLabel(label, { exact: true })
      if (await control.evaluate((element) => element.tagName === 'SELECT'))
        await control.selectOption({ label: String(value) })
      else await control.fill(String(value))
    }
    await form.getByRole('button', { name: title, exact: true }).click()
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
    const confirm = () => dialog.getByRole('button', { name: 'Export', exact: true }).click()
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
