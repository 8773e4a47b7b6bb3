import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { electronCommand, enginePids } from '../../support/electron'
import { folderWith } from '../../support/folder-with'
import { writeLandUse } from '../../support/land-use'

/** Only the .dbf can supply the field, so this shows that the sidecars came along. */
async function expectLandUse(driver: Driver) {
  await driver.layer('land-use').waitFor()
  await driver.runTool('Rasterize', { Field: 'USE' })
  await driver.layer('land-use by USE').waitFor()
}

const chooseMenuItem = (driver: Driver, id: string) =>
  driver.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)

test('a file on the command line opens, and its layers come back when the engine is killed', async () => {
  const driver = await Driver.start([writeLandUse()])
  await expectLandUse(driver)
  const [killed] = await enginePids(driver.app)
  process.kill(killed, 'SIGKILL')
  await expect.poll(async () => (await enginePids(driver.app)).filter((pid) => pid !== killed)).toHaveLength(1)
  await driver.export('Block CSV', 'blocks.csv')
})

test('a file that is past a limit is refused, and the one beside it opens', async () => {
  const folder = folderWith({ 'rows.csv': `x,y\n${'1,2\n'.repeat(11e6)}`, 'few.csv': 'lon,lat\n1,2' })
  const driver = await Driver.start([folder])
  await driver.page.getByRole('alert').getByText('rows.csv has over 10,000,000 rows').waitFor()
  await driver.layer('few').waitFor()
  expect(await driver.layer('rows').count()).toBe(0)
})

test('a dropped .shp opens with its sidecars, the native menu reaches the page, and a second start hands over its file', async () => {
  const driver = await Driver.start()
  await driver.layer('countries by name').waitFor()
  await driver.drop([writeLandUse()])
  await expectLandUse(driver)
  await chooseMenuItem(driver, 'remove-layer')
  await driver.layer('land-use by USE').waitFor({ state: 'detached' })
  await driver.layer('land-use').getByText('land-use').click()
  await chooseMenuItem(driver, 'remove-layer')
  await driver.layer('land-use').waitFor({ state: 'detached' })

  const profile = await driver.app.evaluate(({ app }) => app.getPath('userData'))
  const { executablePath, args } = electronCommand(profile, ['land-use.shp'])
  await promisify(execFile)(executablePath, args, { cwd: path.dirname(writeLandUse()), timeout: 30_000 })
  await expectLandUse(driver)
})
