import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { PROJECT_ROOT } from '../../support/browser'
import { answerSaveDialog, enginePids, openElectron, type OpenElectron } from '../../support/electron'
import { folderWith } from '../../support/folder-with'

async function start() {
  const running = await openElectron(folderWith())
  onTestFinished(running.close)
  return running
}

/** Starts an engine beside the window's own, through the preload, and has it rasterize the sample. */
async function engineWithTree({ app, page }: OpenElectron, depth) {
  await expect.poll(() => enginePids(app)).toHaveLength(1)
  const [windowsEngine] = await enginePids(app)
  const engine = await page.evaluateHandle(() => {
    const { port1, port2 } = new MessageChannel()
    window.postMessage({ type: 'engine-port', engine: -1 }, '/', [port2])
    return {
      exit: new Promise((resolve) => (window as any).quadrille.onEngineExit((id, why) => id === -1 && resolve(why))),
      call: (name, request) =>
        new Promise<any>((resolve) => {
          port1.onmessage = ({ data }) => data.type === 'progress' || resolve(data)
          port1.postMessage({ type: 'call', call: 0, name, request })
        }),
    }
  })
  const call = (name, request) =>
    engine.evaluate((engine, [name, request]) => engine.call(name, request), [name, request])
  const bytes = new Uint8Array(fs.readFileSync(path.join(PROJECT_ROOT, 'resources/samples/countries.zip')))
  await call('open', { id: 'a', files: [{ name: 'countries.zip', bytes }], options: {} })
  const run = { operation: 'convert', inputs: { input: 'a' }, settings: { depth }, outputId: 'b', outputName: 'b' }
  expect(await call('run', run)).toMatchObject({ type: 'reply' })

  return {
    pid: (await enginePids(app)).find((pid) => pid !== windowsEngine),
    exit: () => engine.evaluate((engine) => engine.exit),
    exportTo: (target) => call('export', { id: 'b', target, options: {} }),
    choose: async (file) => {
      await answerSaveDialog(app, file)
      return (await page.evaluate(() => (window as any).quadrille.chooseExportTarget('b.csv'))).value
    },
  }
}

test('an export goes only where the save dialog said, once', async () => {
  const { choose, exportTo } = await engineWithTree(await start(), 4)
  const folder = folderWith({ 'kept.csv': 'old' })
  expect(await choose(null)).toBeNull()

  const target = await choose(path.join(folder, 'new.csv'))
  expect(JSON.stringify(target)).not.toContain(folder)
  expect(await exportTo({ ...target, name: path.join(folder, 'elsewhere.csv') })).toMatchObject({ type: 'reply' })
  expect((await exportTo(target)).error.message).toMatch(/no longer valid/)

  // Given a name with no extension, the dialog has not asked about kept.csv.
  expect((await exportTo(await choose(path.join(folder, 'kept')))).error.message).toMatch(/kept\.csv already exists/)
  expect(fs.readdirSync(folder).sort()).toEqual(['kept.csv', 'new.csv'])
  expect(fs.readFileSync(path.join(folder, 'kept.csv'), 'utf8')).toBe('old')
})

test('an engine that is killed, loses its page or is quit leaves no partial export', async () => {
  const running = await start()
  const interruptExport = async (end: (engine: Awaited<ReturnType<typeof engineWithTree>>) => Promise<void>) => {
    const engine = await engineWithTree(running, 16)
    const folder = folderWith({ 'out.csv': 'old' })
    engine.exportTo(await engine.choose(path.join(folder, 'out.csv'))).catch(() => {})
    const isWriting = () => fs.readdirSync(folder).some((name) => fs.statSync(path.join(folder, name)).size > 1000)
    await expect.poll(isWriting, { interval: 5 }).toBe(true)
    await end(engine)
    await expect.poll(() => fs.readdirSync(folder)).toEqual(['out.csv'])
    expect(fs.readFileSync(path.join(folder, 'out.csv'), 'utf8')).toBe('old')
  }

  await interruptExport(async (engine) => {
    process.kill(engine.pid, 'SIGKILL')
    expect(await engine.exit()).toMatch(/its process ended/)
  })
  await interruptExport(async (engine) => {
    const pids = await enginePids(running.app)
    expect(pids).toContain(engine.pid)
    await running.page.reload()
    await expect.poll(async () => (await enginePids(running.app)).filter((pid) => pids.includes(pid))).toEqual([])
  })
  await interruptExport(running.close)
})
