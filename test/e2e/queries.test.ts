import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { Driver, HOST } from '../support/driver'
import { folderWith } from '../support/folder-with'
import { box, WGS84_PRJ, writeShapefile } from '../support/shapefile'

test(`an edge tree is built, asked about by pointer and keyboard, and tags points (${HOST})`, async () => {
  const folder = folderWith({ 'wells.csv': 'id,lon,lat\n1,-30.5,1\n2,-29.5,1\n3,0,0\n' })
  const features = ['west', 'east'].map((name, n) => ({ rings: [box(n * 4 - 34, -2, n * 4 - 30, 2)], values: [name] }))
  const driver = await Driver.start()
  const { page } = driver
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  const rows = (table: string) =>
    page.getByRole('table', { name: table }).locator('tbody td:first-child').allInnerTexts()
  await driver.layer('countries by name').waitFor()

  // The map goes to the sample just as the tools appear, and their marks must follow that move too.
  await button('Transect along a line').click()
  await page.mouse.click(500, 200)
  await page.mouse.dblclick(700, 300)
  const start = await page.locator('.mark-start').boundingBox()
  expect([start.x + start.width / 2, start.y + start.height / 2].map(Math.round)).toEqual([500, 200])
  await button('Inspect and select').click()

  await driver.open(path.join(folder, 'wells.csv'))
  await driver.layer('wells').waitFor()
  await driver.open(
    writeShapefile(folder, { name: 'plots', prj: WGS84_PRJ, fields: [{ name: 'NAME', type: 'C' }], features }),
  )
  await driver.layer('plots').waitFor()

  await driver.chooseTool('Edge quadtree')
  await driver.runTool('Edge quadtree', { Field: 'NAME' })
  await driver.layer('plots Lee–Woo').waitFor()
  await page.getByRole('radio', { name: 'Kind' }).click()
  await page.getByRole('region', { name: 'Legend' }).getByText('Multi-edge').waitFor()

  await button('Path and neighbours').click()
  await page.keyboard.press('Enter')
  await expect.poll(async () => (await rows('Neighbours')).length).toBe(8)
  expect((await rows('Path from the root'))[0]).toBe('Root')

  const { x, y, width, height } = await driver.map.boundingBox()
  const [middleX, middleY] = [x + width / 2, y + height / 2]
  await button('Contents of a box').click()
  await page.mouse.move(middleX - 90, middleY - 30)
  await page.mouse.down()
  await page.mouse.move(middleX + 30, middleY + 30, { steps: 2 })
  await page.mouse.up()
  await expect.poll(() => rows('Contents')).toEqual(['west', 'east'])

  await button('Transect along a line').click()
  await page.mouse.click(middleX + 60, middleY)
  await page.mouse.click(middleX - 60, middleY)
  await page.mouse.dblclick(middleX + 60, middleY + 40)
  await expect.poll(() => rows('Stretches')).toEqual(['east', 'west', 'east'])
  await page.getByRole('img', { name: 'Classes along the line' }).waitFor()
  const stretches = await driver.save(path.join(folder, 'transect.csv'), () => button('Save CSV').click())
  expect(fs.readFileSync(stretches, 'utf8').match(/east|west/g)).toEqual(['east', 'west', 'east'])

  await driver.chooseTool('Transect')
  await expect.poll(() => page.getByLabel('Line', { exact: true }).inputValue()).toMatch(/^-29\S+ -30\S+ -29\S+$/)
  await button('Draw the line on the map').click()
  await button('Draw the line on the map').click()
  await page.mouse.click(middleX - 60, middleY)
  await page.mouse.dblclick(middleX + 60, middleY)
  await expect.poll(() => page.getByLabel('Line', { exact: true }).inputValue()).toMatch(/^-30\S+ -29\S+$/)

  await driver.chooseTool('Tag points')
  await driver.runTool('Tag points', { Points: 'wells' })
  await driver.layer('Points tagged by plots Lee–Woo').waitFor()
  const tagged = fs.readFileSync(await driver.export('CSV', 'tagged.csv'), 'utf8')
  expect(tagged.split('\n').map((line) => line.split(',')[3])).toEqual(['value', 'west', 'east', '', undefined])
  expect(driver.errors).toEqual([])
})
