import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { reportOf } from '../support/command'
import { Driver, HOST } from '../support/driver'
import { folderWith } from '../support/folder-with'
import { pictureOf } from '../support/screenshot'

const SHIPS = `ship,time,lon,lat
a,03/04/2024 00:00,-30,0
a,03/04/2024 10:00,-20,0
b,03/04/2024 00:00,-25,5
b,soon,-25,4
b,03/04/2024 10:00,-25,-5
`

test(`particles play, race and export as the command line does, and tracks reopen (${HOST})`, async () => {
  const driver = await Driver.start()
  const button = (name: string | RegExp) => driver.page.getByRole('button', { name, exact: true })
  const tab = (name: string) => driver.page.getByRole('tab', { name }).click()
  const scrubber = () => driver.page.getByRole('slider', { name: 'Step' })
  const hashAt = async (step: number) =>
    (await driver.page.getByText(`Tree at step ${step}:`).innerText()).split(': ')[1]
  const { page } = driver
  await driver.layer('countries by name').waitFor()
  await button('Particles').click()
  await button('Uniform').click()
  await page.getByLabel('Count', { exact: true }).fill('300')
  await page.keyboard.press('Enter')
  await page.getByText('300 of 300').waitFor()
  await expect.poll(async () => Number(await scrubber().inputValue())).toBeGreaterThan(2)

  const command = ['particles', '--count', 300, '--speed', 0.05]
  await scrubber().fill('90')
  await hashAt(90)
  await scrubber().fill('41')
  await page.keyboard.press(',')
  expect(await hashAt(40)).toBe((await reportOf(...command, '--steps', 40)).treeHash)

  const stage = page.getByRole('region', { name: 'Stage' })
  const inkedPixels = async () => {
    const { width, height, at } = await pictureOf(stage)
    let inked = 0
    for (let y = height / 4; y < 0.75 * height; y++) {
      for (let x = width / 4; x < 0.75 * width; x++) if (at(x, y)[0] < 90) inked++
    }
    return inked
  }
  await expect.poll(inkedPixels).toBeGreaterThan(200)
  const loser = await stage
    .locator('canvas')
    .evaluateHandle((canvas: HTMLCanvasElement) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'))
  await loser.evaluate((extension) => extension.loseContext())
  await expect.poll(inkedPixels).toBe(0)
  await loser.evaluate((extension) => extension.restoreContext())
  await expect.poll(inkedPixels).toBeGreaterThan(200)

  await tab('Race')
  await button('Race the four methods').click()
  const hashes = page.getByRole('table', { name: 'Race results' }).locator('code')
  await expect.poll(() => hashes.allInnerTexts()).toEqual(Array(4).fill((await reportOf(...command)).treeHash))

  await tab('Export')
  const folder = folderWith()
  const [exported, expected, ships] = ['window.csv', 'command.csv', 'ships.csv'].map((name) => path.join(folder, name))
  await page.getByLabel('Format').selectOption('csv')
  await driver.save(exported, () => button('Save file…').click())
  await reportOf(...command, '--steps', 40, '-o', expected)
  // Engines may round a sine differently in its last bit.
  const numbersIn = (file) => fs.readFileSync(file, 'utf8').replace(/\d\.\d+/g, (text) => Number(text).toFixed(9))
  expect(numbersIn(exported)).toBe(numbersIn(expected))

  fs.writeFileSync(ships, SHIPS)
  await driver.open(ships, () => button(/^Open tracks/).click())
  await button('Day first').click()
  await page.getByText('no usable time on line 5').waitFor()
  await scrubber().fill('250')
  await stage.getByText('2024-04-03 02:30:00 UTC').waitFor()
  const hash = await hashAt(250)
  await button('Add to map').click()
  await driver.layer('ships points, step 250').getByText('2 points').waitFor()
  await driver.saveState('Saved')
  expect(driver.errors).toEqual([])

  await driver.relaunch()
  await driver.layer('ships points, step 250').getByText('2 points').waitFor()
  await button('Particles').click()
  await driver.page.getByText('2 of 2').waitFor()
  await scrubber().fill('250')
  expect(await hashAt(250)).toBe(hash)
  expect(driver.errors).toEqual([])
})
