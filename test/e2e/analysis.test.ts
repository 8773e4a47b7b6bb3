import fs from 'node:fs'
import { expect, test } from 'vitest'
import { reportOf } from '../support/command'
import { Driver, HOST } from '../support/driver'
import { answerSaveDialog } from '../support/electron'
import { copyOfSamples } from '../support/samples'

test(`a buffer, an overlay and their statistics are undone, redone and replayed as a recipe (${HOST})`, async () => {
  const at = copyOfSamples()
  const driver = await Driver.start()
  const { page } = driver
  const run = async (title: string, settings: Record<string, string | number>, result: string) => {
    await page.getByRole('button', { name: /^Tool:/ }).click()
    await page
      .getByRole('option', { name: new RegExp(`^${title}`) })
      .first()
      .click()
    await driver.runTool(title, settings)
    await driver.layer(result).waitFor()
  }
  const open = async (name: string) => {
    await driver.open(at(`${name}.zip`))
    await driver.layer(name).waitFor()
  }
  await driver.layer('countries by name').waitFor()
  await open('wetlands')
  await run('Rasterize', { 'Cell size': 40 }, 'wetlands quadtree')
  const near = 'wetlands quadtree + 200m'
  await run('Buffer', { Distance: '200m' }, near)
  await open('towns')
  await run('Rasterize', { Field: 'name', 'Cell size': 40 }, 'towns by name')
  await run('Overlay', { 'Layer B': near, Operation: 'Intersection' }, `towns by name in ${near}`)
  const areas = `Areas of towns by name in ${near}`
  await run('Class statistics', {}, areas)
  await page.getByRole('grid').getByText('Ashby').waitFor()

  await page.getByRole('button', { name: /^Undo/ }).click()
  await driver.layer(areas).waitFor({ state: 'detached' })
  await page.getByRole('button', { name: /^Redo/ }).click()
  await driver.layer(areas).getByText(areas).click()
  await page.getByRole('button', { name: 'Chart' }).click()
  await page.getByRole('img', { name: 'Areas of the classes' }).getByText('Garth').waitFor()
  await page.getByRole('button', { name: 'Show the table' }).click()
  const exported = await driver.export('CSV table', 'areas.csv')

  await page.getByRole('button', { name: 'History' }).click()
  const save = () => page.getByRole('button', { name: 'Save recipe' }).click()
  if (driver.app) {
    await answerSaveDialog(driver.app, at('r.json'))
    await save()
    await expect.poll(() => fs.existsSync(at('r.json'))).toBe(true)
  } else {
    const [download] = await Promise.all([page.waitForEvent('download'), save()])
    await download.saveAs(at('r.json'))
  }
  await reportOf('run', at('r.json'), '-o', at('areas.csv'))
  expect(fs.readFileSync(at('areas.csv'), 'utf8')).toBe(fs.readFileSync(exported, 'utf8'))
  expect(driver.errors).toEqual([])
})
