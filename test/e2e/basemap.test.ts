import { expect, test } from 'vitest'
import { Driver, HOST } from '../support/driver'
import { isSameColour, type Rgb } from '../support/screenshot'
import { startTileServer } from '../support/tile-server'

const TILE: Rgb = [200, 30, 120]
const CREDIT = '<b>Test</b> tiles'

test(`tiles are fetched only from the server that the user chose, while it is chosen (${HOST})`, async () => {
  const server = await startTileServer(TILE)
  const other = await startTileServer()
  const driver = await Driver.start()
  // The sea south-west of the sample's opening view.
  const showsTiles = async () => {
    const picture = await driver.mapPicture()
    return isSameColour(picture.at(40, picture.height - 60), TILE)
  }
  const answerQuestion = (response: number) =>
    driver.app?.evaluate(({ dialog }, response) => {
      dialog.showMessageBox = async () => ({ response, checkboxChecked: false })
    }, response)
  const dialog = () => driver.page.getByRole('dialog', { name: 'Basemap' })
  const apply = () => dialog().getByRole('button', { name: 'Apply' }).click()
  const choose = async (kind: string) => {
    await driver.page.getByRole('button', { name: 'Basemap…' }).click()
    await dialog().getByRole('radio', { name: kind }).click()
  }
  const tryAgain = () => driver.page.getByRole('button', { name: 'Try again' }).click()

  await driver.layer('countries by name').waitFor()
  await choose('XYZ tiles')
  await dialog().getByLabel('Address').fill(`${server.origin}/{z}/{x}/{y}.png`)
  await dialog().getByLabel('Attribution').fill(CREDIT)
  await dialog().getByText(`makes network requests to ${server.origin}`).waitFor()
  if (driver.app) {
    await answerQuestion(1)
    await apply()
    await expect(driver.app.evaluate(({ net }, url) => net.fetch(url), server.origin)).rejects.toThrow('BLOCKED')
    // Only a browser needs the server's leave to read its tiles.
    server.headers = {}
  }
  expect(server.requests).toEqual([])

  await answerQuestion(0)
  await apply()
  await expect.poll(showsTiles).toBe(true)
  await driver.page.getByText(`Basemap: ${CREDIT}`).waitFor()
  expect(server.requests.filter((url) => !/^\/\d+\/\d+\/\d+\.png$/.test(url))).toEqual([])
  expect(driver.errors).toEqual([])
  await expect(driver.page.evaluate((url) => fetch(url), `${server.origin}/page`)).rejects.toThrow('Failed to fetch')

  await driver.saveState('Saved')
  server.status = 503
  await driver.relaunch()
  await driver.page.getByText(/Basemap tiles failed: 127.* error 503/).waitFor()
  const { headers } = server
  Object.assign(server, { status: 302, headers: { ...headers, Location: `${other.origin}/moved.png` } })
  await tryAgain()
  await driver.page.getByText(/Basemap tiles failed: 127.* could not be reached/).waitFor()
  Object.assign(server, { status: 200, headers })
  await tryAgain()
  await expect.poll(showsTiles).toBe(true)

  await choose('None')
  await apply()
  await driver.page.getByText('Basemap:').waitFor({ state: 'detached' })
  server.requests.length = 0
  await driver.page.getByRole('button', { name: 'Zoom out' }).click()
  await expect.poll(showsTiles).toBe(false)
  if (driver.app) {
    await expect(driver.app.evaluate(({ net }, url) => net.fetch(url), server.origin)).rejects.toThrow('BLOCKED')
  }
  expect([server.requests, other.requests]).toEqual([[], []])
})
