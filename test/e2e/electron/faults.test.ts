import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { answerSaveDialog, enginePids } from '../../support/electron'
import { writeLandUse } from '../../support/land-use'
import { boxAround, pictureOf } from '../../support/screenshot'
import { contentsOf, smallDiskWith } from '../../support/small-disk'

const TREE = 'land-use by USE'

/** The app with a quadtree on its map, and a check of whether that can be seen. */
async function startWithTree(switches?: string[]) {
  const driver = await Driver.start([writeLandUse()], switches)
  await driver.layer('land-use').waitFor()
  await driver.runTool('Rasterize', { Field: 'USE', Depth: 5 })
  await driver.layer(TREE).waitFor()
  const forest = await driver.legendColour('forest')
  const showsTree = async () => boxAround(await driver.mapPicture(), [forest]).width > 100
  await expect.poll(showsTree).toBe(true)
  return { driver, page: driver.page, showsTree }
}

test('a job is cancelled while its engine is frozen; another is reported when the engine is killed', async () => {
  const { driver, page, showsTree } = await startWithTree()
  const [engine] = await enginePids(driver.app)
  const job = page.getByRole('list', { name: 'Jobs' }).getByRole('listitem').first()
  const freezeDuringJob = async () => {
    await driver.layer('land-use').getByText('land-use').click()
    await driver.runTool('Rasterize', { Field: 'USE', Depth: 22, Extent: '-28.1,-4.1,-19.7,4.3' })
    await job.getByText('Rasterizing').waitFor()
    process.kill(engine, 'SIGSTOP')
  }
  await page.getByRole('tab', { name: /^Jobs/ }).click()
  await driver.layer('land-use').getByText('land-use').click()
  await page.getByText(/^More/).click()

  await freezeDuringJob()
  try {
    await job.getByRole('button', { name: 'Cancel' }).click()
    await job.getByText('Cancelled').waitFor()
  } finally {
    process.kill(engine, 'SIGCONT')
  }

  await freezeDuringJob()
  process.kill(engine, 'SIGKILL')
  await page.getByRole('alert').getByText('Rasterize land-use failed').waitFor()
  await page
    .getByRole('alert')
    .getByText(/The engine stopped .* Your layers are kept/)
    .waitFor()
  await expect.poll(() => page.getByText('Restored', { exact: true }).count()).toBeGreaterThanOrEqual(2)
  expect(await enginePids(driver.app)).toEqual([expect.toSatisfy((pid) => pid !== engine)])
  await expect.poll(showsTree).toBe(true)
  expect(await driver.layer(`${TREE} (2)`).count()).toBe(0)
  expect(driver.errors).toEqual([])
})

test('the map and the particles are drawn again after each failure of the graphics process', async () => {
  // With no switches the graphics process draws the whole window, as it does on a real GPU.
  const { driver, page, showsTree } = await startWithTree([])
  const failGraphics = async (canvas) => {
    const events = await canvas.evaluateHandle((canvas) => ({
      restored: new Promise<void>((resolve) => canvas.addEventListener('webglcontextrestored', () => resolve())),
    }))
    const metrics = await driver.app.evaluate(({ app }) => app.getAppMetrics())
    process.kill(metrics.find(({ type }) => type === 'GPU').pid, 'SIGKILL')
    await events.evaluate(({ restored }) => restored)
  }

  await failGraphics(page.locator('.map-canvas canvas'))
  await expect.poll(showsTree).toBe(true)
  await page.getByRole('button', { name: `Hide ${TREE}` }).click()
  await expect.poll(showsTree).toBe(false)

  await page.getByRole('button', { name: 'Particles', exact: true }).click()
  await page.getByRole('button', { name: 'Uniform', exact: true }).click()
  await page.getByRole('slider', { name: 'Step' }).fill('5')
  await page.getByText('Tree at step 5:').waitFor()
  const stage = page.getByRole('region', { name: 'Stage' })
  const showsParticles = async () => {
    const { width, height, at } = await pictureOf(stage)
    return Array.from({ length: width / 2 }, (_, x) => at(width / 4 + x, height / 2 + (x % 50))).some(
      ([red]) => red < 120,
    )
  }
  await expect.poll(showsParticles).toBe(true)
  await failGraphics(stage.locator('canvas'))
  await expect.poll(showsParticles).toBe(true)
  expect(driver.errors).toEqual([])
})

test('a full disk leaves the old files whole, whether the engine writes or the main process', async (context) => {
  const old = { 'blocks.shp': 'shapes', 'blocks.dbf': 'table', 'map.png': 'picture' }
  const folder = smallDiskWith(old, context)
  const room = fs.statfsSync(folder).bavail
  const driver = await Driver.start()
  const { page } = driver
  const dialog = page.getByRole('dialog')
  const refusal = (name) => page.getByRole('alert').getByText(new RegExp(`${name} cannot be written: the disk is full`))
  await driver.layer('countries by name').waitFor()

  await answerSaveDialog(driver.app, path.join(folder, 'blocks.shp'))
  await page
    .getByRole('banner')
    .getByRole('button', { name: /^Export/ })
    .click()
  await dialog.getByRole('radio', { name: 'Shapefile .shp' }).check()
  await dialog.getByRole('button', { name: 'Export', exact: true }).click()
  await refusal('blocks\\.\\w+').waitFor()

  await answerSaveDialog(driver.app, path.join(folder, 'map.png'))
  await driver.app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('export-map').click())
  await dialog.getByRole('button', { name: /^(Save|Export)/ }).click()
  await refusal('map\\.png').waitFor()
  expect(contentsOf(folder)).toEqual(old)
  expect(fs.statfsSync(folder).bavail).toBe(room)
  expect(driver.errors).toEqual([])
})

test('a window that crashes again and again asks whether to reload, to start a new project or to quit', async () => {
  const driver = await Driver.start()
  const { app } = driver
  await driver.layer('countries by name').waitFor()
  await driver.saveState('Saved')
  // Playwright gives up on a crashed page, so the main process does the looking.
  const crash = (answer: string) =>
    app.evaluate(async ({ BrowserWindow, dialog }, answer) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      // The crashes count as close together however slow the machine is.
      const now = Date.now()
      Date.now = () => now
      let asked = null
      dialog.showMessageBox = (async (_window, { message, buttons }) => {
        asked = message
        return { response: buttons.indexOf(answer) }
      }) as any
      const reloaded = new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()))
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      if (answer !== 'Quit') await reloaded
      return asked
    }, answer)

  expect(await crash('Reload')).toBeNull()
  expect(await crash('Reload')).toMatch(/keeps stopping/)
  const text = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    )
  await expect.poll(text).toMatch(/Saved[^]*countries by name/)
  await crash('New Project')
  await expect.poll(text).toMatch(/Saved\s+Untitled project/)
  const exit = once(app.process(), 'exit')
  await crash('Quit')
  expect(await exit).toEqual([0, null])
})
