import fs from 'node:fs'
import { expect, test } from 'vitest'
import { reportOf } from '../support/command'
import { Driver, HOST } from '../support/driver'
import { copyOfSamples } from '../support/samples'

test(`a buffer, an overlay and their statistics are undone, redone and replayed as a recipe (${HOST})`, async () => {
  const at = copyOfSamples()
  const driver = await Driver.start()
  const { page } = driver
  const run = async (title: string, settings: Record<string, string | number>, result: string) => {
    await driver.chooseTool(title)
    await driver.runTool(title, settings)
    await driver.layer(result).waitFor()
  }
  await driver.layer('countries by name').waitFor()
  await driver.button('Find a command…').click()
  await page.getByRole('option', { name: 'Open the tutorial’s samples' }).click()
  await driver.layer('wetlands').waitFor()
  await run('Rasterize', { 'Cell size': 40 }, 'wetlands quadtree')
  const near = 'wetlands quadtree + 200m'
  await run('Buffer', { Distance: '200m' }, near)
  await run('Rasterize', { Layer: 'towns', Field: 'name', 'Cell size': 40 }, 'towns by name')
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
  await driver.save(at('r.json'), () => driver.button('Save recipe…').click())
  await reportOf('run', at('r.json'), '-o', at('areas.csv'))
  expect(fs.readFileSync(at('areas.csv'), 'utf8')).toBe(fs.readFileSync(exported, 'utf8'))
  expect(driver.errors).toEqual([])
})
