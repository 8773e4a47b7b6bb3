// The built desktop app, worked as a user would. Waits happen inside the page, so that they cost it next to nothing.
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { DrivenApp } from './driven-app'
import { buildApp } from './local-engine'
import { scratch } from './measure'

const PATIENCE_MS = 300_000
const LAYERS = `document.querySelectorAll('.layer-button').length`

export class Desktop {
  private constructor(private readonly app: DrivenApp) {}

  /** Runs `work` in a fresh app that shows the sample. */
  static async with<Result>(work: (desktop: Desktop) => Promise<Result>): Promise<Result> {
    buildApp()
    const app = await DrivenApp.start(fs.mkdtempSync(scratch('profile-')))
    try {
      const desktop = new Desktop(app)
      await app.inPage(`window.longTasks = []
        new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: 'longtask' })`)
      await desktop.layersNumber(2)
      await desktop.drawn()
      await desktop.saved()
      const result = await work(desktop)
      const errors = await app.inMain(({ errors }) => errors)
      if (errors.length > 0) throw new Error(errors.join('\n'))
      return result
    } finally {
      await app.close()
    }
  }

  async open(file: string) {
    const layers = await this.app.inPage<number>(LAYERS)
    await this.app.inMain(({ dialog }, file) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [file] })
    }, file)
    await this.menu('open')
    await this.layersNumber(layers + 1)
  }

  async fillRasterize(field: string, depth: number) {
    const control = (label: string) => `[...document.querySelectorAll('form[aria-label=Rasterize] label')]
      .find((label) => label.textContent === '${label}')?.control`
    const option = `[...(${control('Field')}?.options ?? [])].find(({ label }) => label === '${field}')`
    await this.until(option)
    await this.app.inPage(`${option}.selected = true
      void ${control('Field')}.dispatchEvent(new Event('change', { bubbles: true }))
      void ${control('Depth')}.focus()
      void ${control('Depth')}.select()`)
    await this.app.inMain(({ page }, text) => page.insertText(text), String(depth))
    await this.until(`${control('Depth')}.value === '${depth}'`)
  }

  async submit() {
    // A form ignores its button until it has heard that the last job is over.
    const button = `document.querySelector('form [type=submit]:enabled:not([aria-disabled=true])')`
    await this.until(`${button} && (${button}.click(), true)`)
  }

  async rasterize() {
    const layers = await this.app.inPage<number>(LAYERS)
    await this.submit()
    await this.layersNumber(layers + 1)
  }

  /** `key` is named as in an accelerator. Resolves when the map has begun to move. */
  async moveMap(key: string) {
    await this.app.inPage(`document.querySelector('.map-canvas canvas').focus()`)
    await this.app.inMain(({ page }, keyCode) => {
      page.sendInputEvent({ type: 'keyDown', keyCode })
      page.sendInputEvent({ type: 'keyUp', keyCode })
    }, key)
    await this.until(`document.querySelector('.map-view[aria-busy=true]')`)
  }

  async cancel() {
    const status = `document.querySelector('.job').dataset.status`
    await this.until(`(document.querySelector('.job-progress button')?.click(), ${status} !== 'running')`)
    if ((await this.app.inPage(status)) !== 'cancelled') throw new Error('The job ended before it was cancelled.')
  }

  async removeLayer() {
    const layers = await this.app.inPage<number>(LAYERS)
    await this.menu('remove-layer')
    await this.layersNumber(layers - 1)
  }

  /** Resolves when the map is still and has all its tiles. */
  async drawn() {
    await this.app.inPage('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))')
    await this.until(`document.querySelector('.map-view[aria-busy=false]')`)
  }

  /** Resolves when the project's database holds the files of so many trees, and nothing is left to save. */
  async saved(trees = 1) {
    const count = `new Promise((resolve) => (indexedDB.open('quadrille').onsuccess = ({ target: { result } }) => {
      result.transaction('blobs').objectStore('blobs').getAllKeys().onsuccess = ({ target }) =>
        resolve(target.result.filter(([, key]) => key.startsWith?.('tree')).length)
      result.close()
    }))`
    for (const deadline = Date.now() + PATIENCE_MS; (await this.app.inPage<number>(count)) < trees;) {
      if (Date.now() > deadline) throw new Error(`Waited in vain for ${trees} trees to be saved.`)
      await sleep(200)
    }
    await this.until(`/^Saved$/m.test(document.querySelector('header').innerText)`)
  }

  /** The browser tells only of tasks over 50 ms, so 0 means that there was none. */
  async timed(work: () => Promise<unknown>): Promise<{ seconds: number; longestTask: number }> {
    const start = await this.app.inPage<number>('performance.now()')
    await work()
    return this.app.inPage(`({
      seconds: (performance.now() - ${start}) / 1000,
      longestTask: Math.max(0, ...longTasks.filter((task) => task.startTime >= ${start}).map((task) => task.duration)),
    })`)
  }

  /** Resident megabytes. Pages that processes share count once for each, so the total errs on the high side. */
  async memory(kind: 'workingSetSize' | 'peakWorkingSetSize') {
    const metrics = await this.app.inMain(({ app }) => app.getAppMetrics())
    const sum = (processes: typeof metrics) => processes.reduce((total, { memory }) => total + memory[kind] / 1024, 0)
    return {
      'Engine, MB': sum(metrics.filter(({ name }) => name === 'Quadrille engine')),
      'Page, MB': sum(metrics.filter(({ type }) => type === 'Tab')),
      'Main, MB': sum(metrics.filter(({ type }) => type === 'Browser')),
      'GPU, MB': sum(metrics.filter(({ type }) => type === 'GPU')),
      'All processes, MB': sum(metrics),
    }
  }

  /** What the page holds once its garbage is collected. DevTools is attached for that moment only. */
  pageContents() {
    return this.app.inMain(async ({ page: { debugger: devtools } }) => {
      devtools.attach()
      await devtools.sendCommand('HeapProfiler.collectGarbage')
      const { usedSize } = await devtools.sendCommand('Runtime.getHeapUsage')
      const { nodes } = await devtools.sendCommand('Memory.getDOMCounters')
      devtools.detach()
      return { "Page's heap, MB": usedSize / 2 ** 20, 'DOM nodes': nodes as number }
    })
  }

  async until(condition: string) {
    await this.app.inPage(`new Promise((resolve, reject) => {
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
    return this.until(`${LAYERS} === ${count}`)
  }

  private menu(id: string) {
    return this.app.inMain(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  }
}
