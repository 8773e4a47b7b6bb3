import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { decodeProject } from '../../shared/formats/project/file'
import { Driver, HOST } from '../support/driver'
import { answerSaveDialog } from '../support/electron'
import { folderWith } from '../support/folder-with'

const FIXTURE = path.join(import.meta.dirname, '../fixtures/project-v1.quadrille')

test(`a project is imported, edited, undone, reopened, exported and deleted (${HOST})`, async () => {
  const driver = await Driver.start()
  const button = (name: string) => driver.page.getByRole('button', { name, exact: true })
  await driver.layer('countries by name').waitFor()
  await driver.drop([FIXTURE])
  await driver.layer('land-use by USE').waitFor()

  const opacity = () => driver.page.getByRole('slider', { name: 'Opacity' })
  const { x, y, width, height } = await opacity().boundingBox()
  await driver.page.mouse.move(x + width * 0.8, y + height / 2)
  await driver.page.mouse.down()
  await driver.page.mouse.move(x + width * 0.2, y + height / 2, { steps: 4 })
  await driver.page.mouse.up()
  await button('Undo: Change the opacity of land-use by USE').click()
  expect(await opacity().inputValue()).toBe('100')
  expect(await button('Undo: nothing').isDisabled()).toBe(true)

  await driver.layer('land-use by USE').click()
  await driver.page.keyboard.press('Delete')
  await driver.layer('land-use by USE').waitFor({ state: 'detached' })
  await driver.page.keyboard.press('ControlOrMeta+z')
  await driver.layer('land-use by USE').waitFor()

  await button('Hide land-use').click()
  // The desktop app must save on its own as it quits.
  if (!driver.app) await driver.saveState('Saved')
  await driver.relaunch()
  await button('Show land-use').waitFor()
  await driver.map.hover()
  await expect.poll(() => driver.page.getByRole('contentinfo').innerText()).toMatch(/2[34]\.\d+° W, 0\.\d+°/)

  const file = path.join(folderWith(), 'out.quadrille')
  if (driver.app) await answerSaveDialog(driver.app, file)
  const download = driver.app ? undefined : driver.page.waitForEvent('download')
  await driver.projectMenu('Export project')
  await (await download)?.saveAs(file)
  await expect.poll(() => fs.existsSync(file)).toBe(true)
  const bytes = fs.readFileSync(file)
  expect(decodeProject(bytes, file).blobs).toEqual(decodeProject(fs.readFileSync(FIXTURE), FIXTURE).blobs)

  bytes[bytes.length - 50] ^= 4
  fs.writeFileSync(file, bytes)
  await driver.drop([file])
  await driver.page.getByText('its checksum does not match').waitFor()

  await driver.projectMenu('Delete')
  await button('Delete').click()
  await driver.layer('countries by name').waitFor()
  expect(driver.errors).toEqual([])
})
