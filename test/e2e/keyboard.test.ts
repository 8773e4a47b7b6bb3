import fs from 'node:fs'
import path from 'node:path'
import type { Locator } from 'playwright-core'
import { expect, test } from 'vitest'
import { reportOf } from '../support/command'
import { Driver, HOST } from '../support/driver'
import { folderWith } from '../support/folder-with'
import { writeLandUse } from '../support/land-use'
import { boxAround, pictureIn } from '../support/screenshot'

test(`the main job, a picture of the map and a change of project need no pointer (${HOST})`, async () => {
  const [input, folder] = [writeLandUse(), folderWith()]
  const driver = await Driver.start()
  const { page } = driver
  const { keyboard } = page
  const hasFocus = (control: Locator) => control.evaluate((element) => element === document.activeElement)
  const tabTo = async (control: Locator) => {
    for (let presses = 0; !(await hasFocus(control)); presses++) {
      expect(presses).toBeLessThan(100)
      await keyboard.press('Tab')
    }
  }
  const find = async (words: string, title: string) => {
    await keyboard.press('ControlOrMeta+k')
    await expect.poll(() => hasFocus(page.getByRole('combobox', { name: /^Search commands/ }))).toBe(true)
    await keyboard.type(words)
    await page.getByRole('option', { name: title, selected: true }).waitFor()
    await keyboard.press('Enter')
    await page.getByRole('dialog', { name: 'Find a command' }).waitFor({ state: 'detached' })
  }
  await driver.layer('countries by name').waitFor()

  await driver.open(input, () => keyboard.press('ControlOrMeta+o'))
  await driver.layer('land-use').waitFor()
  await keyboard.press('ControlOrMeta+3')
  await page.getByRole('application', { name: 'Scene view' }).waitFor()
  await find('raster', 'Rasterize')
  const form = page.getByRole('form', { name: 'Rasterize' })
  await expect.poll(() => hasFocus(form.getByLabel('Layer', { exact: true }))).toBe(true)
  await tabTo(form.getByLabel('Field', { exact: true }))
  await keyboard.type('USE')
  await tabTo(form.getByLabel('Depth', { exact: true }))
  await keyboard.type('5')
  await keyboard.press('Enter')
  await driver.layer('land-use by USE').waitFor()

  await keyboard.press('ControlOrMeta+e')
  const format = page.getByRole('radio', { name: 'Block CSV' })
  for (let presses = 0; presses < 20 && !(await format.isChecked()); presses++) await keyboard.press('ArrowDown')
  const blocks = await driver.save(path.join(folder, 'window.csv'), () => keyboard.press('Enter'))
  await reportOf('convert', input, '--field', 'USE', '--depth', 5, '-o', path.join(folder, 'command.csv'))
  expect(fs.readFileSync(blocks, 'utf8')).toBe(fs.readFileSync(path.join(folder, 'command.csv'), 'utf8'))

  await keyboard.press('ControlOrMeta+p')
  await page.getByRole('img', { name: 'Preview of the picture' }).waitFor()
  const saved = await driver.save(path.join(folder, 'map.png'), () => keyboard.press('Enter'))
  const picture = pictureIn(fs.readFileSync(saved))
  const { width } = await driver.map.boundingBox()
  for (const name of ['forest', 'lake']) {
    // Each class's colour reaches from within the map to its swatch, which lies beyond it.
    const box = boxAround(picture, [await driver.legendColour(name)])
    expect(box.left).toBeLessThan(0.75 * width)
    expect(box.left + box.width).toBeGreaterThan(width + 32)
  }

  await keyboard.press('F1')
  await page.getByRole('dialog', { name: 'Keyboard shortcuts' }).getByText('In the layer list').waitFor()
  await keyboard.press('Escape')
  await find('new pro', 'New project…')
  await page.getByRole('dialog', { name: 'New project' }).waitFor()
  await keyboard.press('Enter')
  await driver.button('Choose files…').waitFor()
  await driver.saveState('Saved')
  await find('sample: c', 'Sample: countries')
  await driver.layer('land-use by USE').waitFor()
  expect(driver.errors).toEqual([])
})
