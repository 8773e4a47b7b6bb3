import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { answerSaveDialog, enginePids } from '../../support/electron'
import { folderWith } from '../../support/folder-with'
import { writeLandUse } from '../../support/land-use'
import { cannotRun } from '../../support/reference'
import { boxAround, pictureOf } from '../../support/screenshot'

const TREE = 'land-use by USE'

/** The app with a quadtree on its map, and a check of whether that can be seen. */
async function startWithTree() {
  const driver = await Driver.start([writeLandUse()])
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
  const { driver, page, showsTree } = await startWithTree()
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

test.skipIf(cannotRun('an export without room', 'prlimit'))(
  'an export without room leaves the old file whole',
  async () => {
    const { driver, page, showsTree } = await startWithTree()
    const folder = folderWith({ 'blocks.csv': 'old' })
    execFileSync('prlimit', [`--pid=${(await enginePids(driver.app))[0]}`, '--fsize=200'])
    await answerSaveDialog(driver.app, path.join(folder, 'blocks.csv'))
    await page
      .getByRole('banner')
      .getByRole('button', { name: /^Export/ })
      .click()
    await page.getByRole('dialog').getByRole('radio', { name: 'Block CSV' }).check()
    await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click()
    await page
      .getByRole('alert')
      .getByText(/blocks\.csv cannot be written/)
      .waitFor()
    expect(fs.readdirSync(folder)).toEqual(['blocks.csv'])
    expect(fs.readFileSync(path.join(folder, 'blocks.csv'), 'utf8')).toBe('old')
    await expect.poll(showsTree).toBe(true)
  },
)
