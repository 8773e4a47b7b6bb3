// The built desktop app, worked as a user would. Waits happen inside the page, so that they cost it next to nothing.
import fs from 'node:fs'
import { answerOpenDialog, openElectron, type OpenElectron } from '../support/electron'
import { buildApp } from './local-engine'
import { scratch } from './measure'

const PATIENCE_MS = 300_000

export class Desktop {
  private constructor(private readonly running: OpenElectron) {}

  /** Runs `work` in a fresh app that shows the sample. */
  static async with<Result>(work: (desktop: Desktop) => Promise<Result>): Promise<Result> {
    buildApp()
    const running = await openElectron(fs.mkdtempSync(scratch('profile-')))
    try {
      const desktop = new Desktop(running)
      running.page.setDefaultTimeout(PATIENCE_MS)
      await running.page.evaluate(`window.longTasks = []
        new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: 'longtask' })`)
      await desktop.layersNumber(2)
      await desktop.drawn()
      await desktop.saved()
      const result = await work(desktop)
      if (running.errors.length > 0) throw new Error(running.errors.join('\n'))
      return result
    } finally {
      await running.close()
    }
  }

  get page() {
    return this.running.page
  }

  async open(file: string) {
    const layers = await this.page.locator('.layer-button').count()
    await answerOpenDialog(this.running.app, [file])
    await this.menu('open')
    await this.layersNumber(layers + 1)
  }

  async fillRasterize(field: string, depth: number) {
    const form = this.page.locator('form[aria-label=Rasterize]')
    await form.getByLabel('Field', { exact: true }).selectOption({ label: field })
    await form.getByLabel('Depth', { exact: true }).fill(String(depth))
  }

  async submit() {
    // A form ignores its button until it has heard that the last job is over.
    await this.page.locator('form [type=submit]:enabled:not([aria-disabled=true])').dispatchEvent('click')
  }

  async rasterize() {
    const layers = await this.page.locator('.layer-button').count()
    await this.submit()
    await this.layersNumber(layers + 1)
  }

  async cancel() {
    const status = `document.querySelector('.job').dataset.status`
    await this.until(`(document.querySelector('.job-progress button')?.click(), ${status} !== 'running')`)
    if ((await this.page.evaluate(status)) !== 'cancelled') throw new Error('The job ended before it was cancelled.')
  }

  async removeLayer() {
    const layers = await this.page.locator('.layer-button').count()
    await this.menu('remove-layer')
    await this.layersNumber(layers - 1)
  }

  /** Resolves when the map is still and has all its tiles. */
  async drawn() {
    await this.page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))')
    await this.until(`document.querySelector('.map-view[aria-busy=false]')`)
  }

  /** Resolves when the project's database holds the files of so many trees, and nothing is left to save. */
  async saved(trees = 1) {
    const count = `new Promise((resolve) => (indexedDB.open('quadrille').onsuccess = ({ target: { result } }) => {
      result.transaction('blobs').objectStore('blobs').getAllKeys().onsuccess = ({ target }) =>
        resolve(target.result.filter(([, key]) => key.startsWith?.('tree')).length)
      result.close()
    }))`
    for (const deadline = Date.now() + PATIENCE_MS; (await this.page.evaluate<number>(count)) < trees;) {
      if (Date.now() > deadline) throw new Error(`Waited in vain for ${trees} trees to be saved.`)
      await this.page.waitForTimeout(200)
    }
    await this.page.locator('header').getByText('Saved', { exact: true }).waitFor()
  }

  /** The browser tells only of tasks over 50 ms, so 0 means that there was none. */
  async timed(work: () => Promise<unknown>): Promise<{ seconds: number; longestTask: number }> {
    const start = await this.page.evaluate<number>('performance.now()')
    await work()
    return this.page.evaluate(`({
      seconds: (performance.now() - ${start}) / 1000,
      longestTask: Math.max(0, ...longTasks.filter((task) => task.startTime >= ${start}).map((task) => task.duration)),
    })`)
  }

  /** Resident megabytes. Pages that processes share count once for each, so the total errs on the high side. */
  async memory(kind: 'workingSetSize' | 'peakWorkingSetSize') {
    const metrics = await this.running.app.evaluate(({ app }) => app.getAppMetrics())
    const sum = (processes: typeof metrics) => processes.reduce((total, { memory }) => total + memory[kind] / 1024, 0)
    return {
      'Engine, MB': sum(metrics.filter(({ name }) => name === 'Quadrille engine')),
      'Page, MB': sum(metrics.filter(({ type }) => type === 'Tab')),
      'All processes, MB': sum(metrics),
    }
  }

  async until(condition: string) {
    await this.page.evaluate(`new Promise((resolve, reject) => {
      const deadline = Date.now() + ${PATIENCE_MS}
      const look = () => {
        const notice = document.querySelector('.notice')
        if (notice) reject(new Error(notice.textContent))
        else if (${condition}) resolve()
        else if (Date.now() > deadline) reject(new Error('Waited in vain for ' + ${JSON.stringify(condition)}))
        else setTimeout(look, 20)
      }
      look()
    })`)
  }

  private layersNumber(count: number) {
    return this.until(`document.querySelectorAll('.layer-button').length === ${count}`)
  }

  private menu(id: string) {
    return this.running.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  }
}
