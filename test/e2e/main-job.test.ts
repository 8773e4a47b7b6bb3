import fs from 'node:fs'
import { expect, test } from 'vitest'
import { Driver, HOST } from '../support/driver'
import { enginePids } from '../support/electron'
import { LAND_USE_PLAN, writeLandUse } from '../support/land-use'
import { boxAround, isSameColour, type Picture, type Rgb } from '../support/screenshot'

const SIDE = LAND_USE_PLAN.length
const planOf = (letterAt) => LAND_USE_PLAN.map((line, row) => line.replace(/./g, (_, col) => letterAt(col, row)))

/** Reads the plan back from the screen: a class's letter, "." where `beneath` shows through, and "?" for anything else. */
function drawnPlan(picture: Picture, beneath: Picture, colours: Record<string, Rgb>) {
  const { left, top, width, height } = boxAround(picture, Object.values(colours))
  if (height < picture.height / 2 || Math.abs(width / height - 1) > 0.02) return `${width} by ${height} pixels`
  return planOf((col, row) => {
    const [x, y] = [left + ((col + 0.5) * width) / SIDE, top + ((row + 0.5) * height) / SIDE]
    if (isSameColour(picture.at(x, y), beneath.at(x, y))) return '.'
    return Object.keys(colours).find((letter) => isSameColour(picture.at(x, y), colours[letter])) ?? '?'
  })
}

test(`a shapefile is opened, rasterized, drawn and exported (${HOST})`, async () => {
  const driver = await Driver.start()
  const { page } = driver
  await driver.layer('countries by name').waitFor()

  await driver.open(writeLandUse())
  await driver.layer('land-use').waitFor()
  await driver.runTool('Rasterize', { Field: 'USE', Depth: 5 })
  await driver.layer('land-use by USE').waitFor()

  await page.getByRole('button', { name: 'Hide land-use', exact: true }).click()
  await page.getByRole('slider', { name: 'Opacity' }).press('End')
  const colours = { f: await driver.legendColour('forest'), l: await driver.legendColour('lake') }
  await page.getByRole('button', { name: 'Hide land-use by USE' }).click()
  let beneath: Picture
  await expect
    .poll(async () => boxAround((beneath = await driver.mapPicture()), Object.values(colours)).width)
    .toBeLessThan(0)
  await page.getByRole('button', { name: 'Show land-use by USE' }).click()
  await expect.poll(async () => drawnPlan(await driver.mapPicture(), beneath, colours)).toEqual(LAND_USE_PLAN)

  // Pointing at the south-east square ties the picture to the earth.
  const { left, top, width, height } = boxAround(await driver.mapPicture(), Object.values(colours))
  await driver.map.hover({ position: { x: left + (7.5 * width) / SIDE, y: top + (7.5 * height) / SIDE } })
  const status = () => page.getByRole('contentinfo').innerText()
  await expect.poll(status).toMatch(/lake · Morton 960 · level 3/)
  expect(await status()).toMatch(/20\.[45]\d*° W, 3\.[45]\d*° S/)

  const [header, ...rows] = fs
    .readFileSync(await driver.export('Block CSV', 'blocks.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
  expect(header).toMatch(/^morton,level,col,row,quadkey,value,/)
  // Worked out from the plan: a degree is four cells, and four alike squares of a quadrant are one block.
  expect(rows).toEqual([
    '0,2,0,0,000,forest,-28,3,-27,4',
    '16,2,4,0,001,forest,-27,3,-26,4',
    '32,2,0,4,002,forest,-28,2,-27,3',
    '64,2,8,0,010,forest,-26,3,-25,4',
    '80,2,12,0,011,forest,-25,3,-24,4',
    '112,2,12,4,013,forest,-25,2,-24,3',
    '128,2,0,8,020,forest,-28,1,-27,2',
    '160,2,0,12,022,forest,-28,0,-27,1',
    '176,2,4,12,023,forest,-27,0,-26,1',
    '208,2,12,8,031,forest,-25,1,-24,2',
    '224,2,8,12,032,forest,-26,0,-25,1',
    '240,2,12,12,033,forest,-25,0,-24,1',
    '512,4,0,16,2,forest,-28,-4,-24,0',
    '768,3,16,16,30,lake,-24,-2,-22,0',
    '832,3,24,16,31,lake,-22,-2,-20,0',
    '896,2,16,24,320,lake,-24,-3,-23,-2',
    '912,2,20,24,321,lake,-23,-3,-22,-2',
    '960,3,24,24,33,lake,-22,-4,-20,-2',
  ])

  if (driver.app) {
    expect(await enginePids(driver.app)).toHaveLength(1)
    expect(page.workers().filter((worker) => worker.url().includes('engine-worker'))).toEqual([])
  } else {
    expect(page.workers().filter((worker) => worker.url().includes('engine-worker'))).toHaveLength(1)
  }
  expect(driver.errors).toEqual([])
})

test(`a preference outlasts a relaunch (${HOST})`, async () => {
  const driver = await Driver.start()
  const isDark = async () => (await driver.mapPicture()).at(5, 5).every((channel) => channel < 100)
  await expect.poll(isDark).toBe(false)
  await driver.page.getByRole('button', { name: 'Theme' }).click()
  await driver.page.getByText('Dark', { exact: true }).click()
  await expect.poll(isDark).toBe(true)
  await driver.relaunch()
  await expect.poll(isDark).toBe(true)
})
