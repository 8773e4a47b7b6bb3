import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { writeLandUse } from '../../support/land-use'

test('a kill in the middle of a save, and then a crashed window, leave the last complete project', async () => {
  const driver = await Driver.start()
  await driver.layer('countries by name').waitFor()
  await driver.page.getByRole('button', { name: 'Hide countries by name' }).click()
  await driver.saveState('Saved')

  // Holds open the transaction that adds a layer, after all of its writes and before its commit.
  await driver.page.evaluate(`{
    const put = IDBObjectStore.prototype.put
    IDBObjectStore.prototype.put = function (row) {
      const request = put.call(this, row)
      const stall = () => (this.count().onsuccess = () => ((window.stalled = true), stall()))
      if (row.manifest.layers.length === 3) stall()
      return request
    }
    undefined
  }`)
  await driver.open(writeLandUse())
  await expect.poll(() => driver.page.evaluate('window.stalled')).toBe(true)
  await driver.killAndRelaunch()
  await driver.page.getByRole('button', { name: 'Show countries by name' }).waitFor()
  expect(await driver.layer('land-use').count()).toBe(0)

  await driver.open(writeLandUse())
  await driver.layer('land-use').waitFor()
  await driver.saveState('Saved')
  // Playwright gives up on a crashed page, so the main process looks at the new one.
  await driver.app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    const reloaded = new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()))
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    await reloaded
  })
  const text = () =>
    driver.app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    )
  await expect.poll(text).toMatch(/Saved[^]*land-use/)
})
