import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { leafKindColor, parseColor } from '../../shared/drawing/palette'
import { reportOf } from '../support/command'
import { Driver, HOST } from '../support/driver'
import { folderWith } from '../support/folder-with'
import { boxAround, pictureOf, type Rgb } from '../support/screenshot'

test(`a drawn polygon is compared live, kept, exported and saved, with the command's numbers (${HOST})`, async () => {
  const driver = await Driver.start()
  let { page } = driver
  const folder = folderWith()
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  const map = (name: string) => page.getByRole('region', { name: `${name} map` })
  const nodes = () =>
    page
      .getByRole('row', { name: /^Nodes/ })
      .getByRole('cell')
      .allInnerTexts()
  const command = () => page.getByRole('region', { name: 'Report' }).locator('code').textContent()
  const vertices = async () => /--vertices '(.*?)'/.exec(await command())[1]

  /** Runs the offered commands, and waits for the table to show their numbers. */
  async function matchCommands() {
    const file = path.join(folder, 'polygon.gpkg')
    await reportOf('polygon', '-o', file, '--overwrite', '--vertices', await vertices())
    const report = await reportOf('compare', file, .../html (.*)$/.exec(await command())[1].split(' '))
    const expected = ['binary', 'abjn', 'lee-woo'].map((method) => report.methods[method].nodes.toLocaleString('en'))
    await expect.poll(nodes).toEqual(expected)
    await page.getByText(report.sentence).waitFor()
    return report
  }

  await driver.layer('countries by name').waitFor()
  await button('Compare').click()
  await expect.poll(nodes).toHaveLength(3)

  await page.getByLabel('Shape', { exact: true }).selectOption('drawn')
  await button('Draw a new polygon').click()
  const { x, y, width, height } = await map('ABJN').boundingBox()
  const at = (dx: number, dy: number) => [x + width / 2 + dx, y + height / 2 + dy] as const
  for (const corner of [at(-90, -70), at(60, -50), at(10, 10), at(-50, 80)]) await page.mouse.click(...corner)
  await page.keyboard.press('Escape')
  const drawn = (await vertices()).split(' ')
  expect(drawn).toHaveLength(4)

  await page.mouse.move(...at(10, 10))
  await page.mouse.down()
  await page.mouse.move(...at(80, 70), { steps: 4 })
  await page.mouse.up()
  expect((await vertices()).split(' ').map((vertex, i) => vertex === drawn[i])).toEqual([true, true, false, true])
  for (const key of ['PageDown', 'Enter', 'Shift+ArrowRight']) await page.keyboard.press(key)
  expect((await vertices()).split(' ')).toHaveLength(5)
  await matchCommands()

  // At depth 1 every leaf is grey, so the new tiles show as a large square.
  const grey = async () => boxAround(await pictureOf(map('Binary')), [parseColor(leafKindColor('grey')) as Rgb]).width
  await page.getByLabel('Depth', { exact: true }).fill('1')
  await expect.poll(grey).toBeGreaterThan(Math.min(width, height) - 40)
  await page.getByLabel('Depth', { exact: true }).fill('7')
  const report = await matchCommands()

  const handle = (name: string) => page.getByRole('region', { name, exact: true }).getByRole('option').first()
  const left = async (name: string) => (await handle(name).boundingBox()).x
  const before = await left('Lee–Woo')
  await map('Binary').press('ArrowLeft')
  await expect.poll(() => left('Lee–Woo')).toBeGreaterThan(before + 90)

  const file = await driver.save(path.join(folder, 'report.csv'), () => button('Save the report as CSV').click())
  expect(fs.readFileSync(file, 'utf8')).toContain(`abjn,${report.methods.abjn.nodes},`)

  await button('Keep Lee–Woo as a layer').click()
  await page.getByRole('contentinfo').getByText('Edge quadtree drawn polygon:').waitFor()
  const shown = await nodes()
  await driver.saveState('Saved')
  expect(driver.errors).toEqual([])
  await driver.relaunch()
  page = driver.page
  await button('Compare').click()
  await expect.poll(nodes).toEqual(shown)
  await button('Map').click()
  await driver.layer('drawn polygon, Lee–Woo').waitFor()
  expect(driver.errors).toEqual([])
})
