import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { writeLandUse } from '../../support/land-use'

const storedLayers = (page: Page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        const opening = indexedDB.open('quadrille')
        opening.onsuccess = () => {
          const rows = opening.result.transaction('projects').objectStore('projects').getAll()
          opening.result.close()
          rows.onsuccess = () =>
            resolve(rows.result.map(({ manifest }) => manifest.layers.length).sort((a, b) => a - b))
        }
      }),
  )

test('a full quota and a second tab lose nothing', async () => {
  const driver = await Driver.start()
  let makeRoom: () => Promise<unknown>
  await driver.layer('countries by name').waitFor()
  await driver.saveState('Saved')

  // Chromium remembers how much room it had, so the quota must be set before the browser first writes.
  await driver.relaunch(async (fresh, origin) => {
    const devtools = await fresh.context().newCDPSession(fresh)
    await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 })
    makeRoom = () => devtools.send('Storage.overrideQuotaForOrigin', { origin })
  })
  await driver.layer('countries by name').waitFor()
  await driver.open(writeLandUse())
  await driver.layer('land-use').waitFor()
  await driver.page.getByText('There is no room to save').waitFor()
  expect(await storedLayers(driver.page)).toEqual([2])
  await makeRoom()
  await driver.saveState('Saved')
  expect(await storedLayers(driver.page)).toEqual([3])

  const second = await driver.page.context().newPage()
  await second.goto(driver.page.url())
  await second.getByText('open in another window').waitFor()
  await second.getByRole('list', { name: 'Layers' }).getByText('land-use', { exact: true }).click()
  await second.keyboard.press('Delete')
  await second.getByRole('button', { name: 'Continue in a copy' }).click()
  await expect.poll(() => storedLayers(second)).toEqual([2, 3])
})

test('without IndexedDB the workbench works, and says that it cannot save', async () => {
  const driver = await Driver.start()
  await driver.relaunch((page) =>
    page.addInitScript("Object.defineProperty(window, 'indexedDB', { value: undefined })"),
  )
  await driver.page.getByText('Storage is not available').waitFor()
  await driver.layer('countries by name').waitFor()
  await driver.saveState('Not saved')
  expect(driver.errors).toEqual([])
})
