import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { reportOf } from '../../support/command'
import { Driver } from '../../support/driver'
import { folderWith } from '../../support/folder-with'
import { writeLandUse } from '../../support/land-use'

test(`a quadrant and a transect that are typed into forms equal the command line's`, async () => {
  const input = writeLandUse()
  const fromCommand = async (command, name, ...words) => {
    const file = path.join(folderWith(), name)
    await reportOf(command, input, '--field', 'USE', '-o', file, ...words)
    return fs.readFileSync(file)
  }
  const driver = await Driver.start()
  const { page } = driver
  await driver.layer('countries by name').waitFor()
  await driver.button('Report').click()
  const areas = page.getByRole('grid', { name: 'classes' }).locator('[role=gridcell][aria-colindex="4"]')
  await expect.poll(() => areas.first().innerText()).toMatch(/^[\d.]{2,6}$/)
  await page.getByRole('dialog').getByText('with areas in square degrees').waitFor()
  await page.keyboard.press('Escape')
  await driver.open(input)
  await driver.layer('land-use').waitFor()

  await page.getByText(/^More settings/).click()
  await driver.runTool('Rasterize', { Field: 'USE', Depth: 5, Quadrant: '03' })
  await driver.layer('land-use by USE, quadrant 03').waitFor()
  const part = fs.readFileSync(await driver.export('Linear quadtree', 'part.lqt'))
  expect(part).toEqual(await fromCommand('convert', 'part.lqt', '--depth', 5, '--quadrant', '03'))

  const line = '-29,2 -23,2 -23,-3.5'
  await driver.layer('land-use').getByText('land-use').click()
  await driver.chooseTool('Transect')
  await driver.runTool('Transect', { Line: '-29,2', Field: 'USE' })
  await page.getByRole('alert').getByText('Line must be two or more points').waitFor()
  await driver.runTool('Transect', { Line: line, Field: 'USE' })
  await driver.layer('Transect of land-use').waitFor()
  expect(await page.getByText('Transect land-use failed').count()).toBe(0)
  await page.getByRole('gridcell', { name: '331725.869867', exact: true }).waitFor()
  const stretches = fs.readFileSync(await driver.export('CSV', 'transect.csv'), 'utf8')
  expect(stretches.match(/forest|lake/g)).toEqual(['forest', 'forest', 'lake'])
  // The last digits of a sine differ between versions of V8.
  const rounded = (csv) => String(csv).replace(/\d+\.\d+/g, (number) => Number(number).toFixed(3))
  expect(rounded(stretches)).toBe(rounded(await fromCommand('transect', 'transect.csv', `--line=${line}`)))
  expect(driver.errors).toEqual([])
})
