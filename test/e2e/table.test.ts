import { expect, test } from 'vitest'
import { Driver, HOST } from '../support/driver'
import { folderWith } from '../support/folder-with'
import { boxAround, type Rgb } from '../support/screenshot'
import { box, WGS84_PRJ, writeShapefile } from '../support/shapefile'

const SELECTION_COLOUR: Rgb = [230, 0, 126]

/** A hundred squares of one degree on open sea, numbered in rows from the north-west. */
function writePlots(): string {
  const features = Array.from({ length: 100 }, (_, n) => {
    const [west, north] = [-32 + (n % 10), 5 - Math.floor(n / 10)]
    return { rings: [box(west, north - 1, west + 1, north)], values: [`plot ${n}`, n % 10] }
  })
  const fields = [
    { name: 'NAME', type: 'C' },
    { name: 'COL', type: 'N' },
  ]
  return writeShapefile(folderWith(), { name: 'plots', prj: WGS84_PRJ, fields, features })
}

test(`a table is sorted and filtered, and a selection made in it or on the map is rasterized (${HOST})`, async () => {
  const driver = await Driver.start()
  const { page } = driver
  await driver.layer('countries by name').waitFor()
  await driver.open(writePlots())
  const grid = page.getByRole('grid', { name: 'Attributes of plots' })
  const status = () => page.getByRole('status', { name: 'Rows' }).innerText()
  const names = (selected?: boolean) =>
    grid.getByRole('row', { selected }).getByRole('gridcell', { name: 'plot' }).allInnerTexts()
  await expect.poll(async () => (await names())[0]).toBe('plot 0')
  expect((await names()).length).toBeLessThan(20)

  await grid.press('Control+a')
  await expect.poll(status).toBe('100 rows, 100 selected')
  let drawn: ReturnType<typeof boxAround>
  const highlight = async () => (drawn = boxAround(await driver.mapPicture(), [SELECTION_COLOUR]))
  await expect
    .poll(async () => (await highlight()).height > 200 && Math.abs(drawn.width / drawn.height - 1) < 0.02)
    .toBe(true)
  const { left, top, width } = drawn
  const origin = await driver.map.boundingBox()
  const middleOf = (n: number) =>
    [
      origin.x + left + (((n % 10) + 0.5) * width) / 10,
      origin.y + top + ((Math.floor(n / 10) + 0.5) * width) / 10,
    ] as const

  await page.mouse.click(...middleOf(87))
  await expect.poll(() => names(true)).toEqual(['plot 87'])

  const filter = page.getByRole('textbox', { name: 'Filter' })
  await filter.fill('COLL < 5')
  await filter.press('Enter')
  await page.getByRole('alert').getByText('Did you mean COL?').waitFor()
  await filter.fill('COL < 5')
  await filter.press('Enter')
  await expect.poll(status).toBe('50 of 100 rows')

  // The box spans nine plots, of which the filter hides three.
  await page.keyboard.down('Shift')
  await page.mouse.move(...middleOf(3))
  await page.mouse.down()
  await page.mouse.move(...middleOf(25), { steps: 2 })
  await page.mouse.up()
  await page.keyboard.up('Shift')
  await expect.poll(status).toBe('50 of 100 rows, 6 selected')

  await grid.getByRole('columnheader', { name: 'COL' }).click()
  await grid.press('Control+Home')
  await expect.poll(async () => (await names()).slice(0, 3)).toEqual(['plot 0', 'plot 10', 'plot 20'])
  await grid.getByText('plot 0', { exact: true }).click()
  await grid.getByText('plot 20', { exact: true }).click({ modifiers: ['Shift'] })
  await grid.press('Shift+ArrowDown')
  await grid.getByText('plot 20', { exact: true }).click({ modifiers: ['ControlOrMeta'] })
  await expect.poll(() => names(true)).toEqual(['plot 0', 'plot 10', 'plot 30'])

  await driver.runTool('Rasterize', { Features: 'Selected (3)', Field: 'NAME', Depth: 2 })
  await driver.layer('plots by NAME').getByText('3 blocks').waitFor()
  await page.getByRole('list', { name: 'Jobs' }).getByText('--features 0,10,30').waitFor()
  await page.getByRole('button', { name: 'Report' }).first().click()
  await page.getByRole('dialog').getByText('-32, 1, -28, 5').waitFor()
  expect(driver.errors).toEqual([])
})
