import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { PROJECT_ROOT } from '../../support/browser'
import { Driver } from '../../support/driver'
import { writeLandUse } from '../../support/land-use'

test('`quadrille open --browser FILE` prints an address that opens the file with its sidecars', async () => {
  const words = [path.join(PROJECT_ROOT, 'out/cli/quadrille.js'), 'open', '--browser', '--port=0', writeLandUse()]
  const server = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] })
  onTestFinished(() => void server.kill())
  const [address] = /http:\/\/127\.0\.0\.1:\S+/.exec(String(await once(server.stdout, 'data')))

  const driver = await Driver.start()
  await driver.page.goto(address)
  await driver.layer('land-use').waitFor()
  await driver.runTool('Rasterize', { Field: 'USE' })
  await driver.layer('land-use by USE').waitFor()
  expect(driver.page.url()).not.toContain('#')
})
