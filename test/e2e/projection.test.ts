import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { reportOf } from '../support/command'
import { Driver, HOST } from '../support/driver'
import { folderWith } from '../support/folder-with'

const PYRAMID =
  'o Pyramid\nv 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\nv 2 2 3\nf 1 2 3 4\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n'

test(`a scene is orbited, replayed, exported as the command line would, and reopened (${HOST})`, async () => {
  const driver = await Driver.start()
  const button = (name: string) => driver.page.getByRole('button', { name, exact: true })
  const view = () => driver.page.getByRole('application', { name: 'Scene view' })
  const shows = (text: string | RegExp) => driver.page.getByText(text).first().waitFor()
  const stage = (name: string) => driver.page.getByRole('radio', { name, exact: true }).click()
  const azimuth = () => driver.page.getByLabel('Azimuth', { exact: true }).inputValue()
  const command = async () =>
    (await driver.page.getByRole('region', { name: 'Export' }).locator('code').textContent()).split(' ')
  const inkedShare = () =>
    view()
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
        return data.filter((value, i) => i % 4 === 3 && value > 0).length / (data.length / 4)
      })

  await driver.layer('countries by name').waitFor()
  await driver.page.getByRole('banner').getByText('Projection').click()
  await driver.page.getByRole('cell', { name: 'Ground' }).waitFor()
  expect(await inkedShare()).toBeGreaterThan(0.2)

  const { x, y, width } = await view().boundingBox()
  await driver.page.mouse.move(x + width / 2, y + 100)
  await driver.page.mouse.down()
  await driver.page.mouse.move(x + width / 4, y + 100, { steps: 5 })
  await driver.page.mouse.up()
  await expect.poll(async () => Math.round(Number(await azimuth()))).toBe(92)
  await shows(/^1,024 cells a side$/)

  await stage('Subdivision')
  await driver.page.getByRole('slider', { name: 'Level' }).fill('1')
  await shows(/Level 9 \(step 2 of 11\): 4 nodes/)

  const folder = folderWith()
  const scene = path.join(folder, 'pyramid.obj')
  fs.writeFileSync(scene, PYRAMID)
  await driver.drop([scene])
  await driver.page.getByRole('heading', { name: 'pyramid' }).waitFor()
  await button('Top').click()
  await stage('Two trees')
  await shows(/holds 8 segments exactly, with [1-9]\d* multi-edge leaves/)

  await view().press('ArrowUp')
  await expect.poll(command).toContain('85')
  await driver.page.getByLabel('Camera name').fill('Almost overhead')
  await button('Save').click()

  await driver.page.getByLabel('What to export').selectOption('Edge cells, block CSV')
  const exported = await driver.save(path.join(folder, 'window.csv'), () => button('Export view').click())
  const words = (await command()).slice(1).map((word) => (word.startsWith('pyramid') ? path.join(folder, word) : word))
  await reportOf(...words)
  expect(fs.readFileSync(exported, 'utf8')).toBe(fs.readFileSync(path.join(folder, 'pyramid-edges.csv'), 'utf8'))

  await button('Side').click()
  await driver.saveState('Saved')
  expect(driver.errors).toEqual([])
  await driver.relaunch()
  await expect.poll(azimuth).toBe('90')
  await button('Almost overhead').click()
  await expect.poll(async () => (await command()).join(' ')).toMatch(/pyramid\.obj .*--azimuth 0 --elevation 85/)
  await expect.poll(inkedShare).toBeGreaterThan(0.1)
  expect(driver.errors).toEqual([])
})
