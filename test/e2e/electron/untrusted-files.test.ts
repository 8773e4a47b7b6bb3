import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { reportOf } from '../../support/command'
import { Driver } from '../../support/driver'
import { folderWith } from '../../support/folder-with'
import { box } from '../../support/shapefile'
import { startTileServer } from '../../support/tile-server'

/** Leaves an attribute in either quotes and opens an element. It is short, since legends shorten long labels. */
const marked = (word: string) => `"'><x-${word}>&lt;`
const [NAME, FIELD, VALUE] = ['name', 'field', 'value'].map(marked)
const INJECTED = 'x-name, x-field, x-value'

/** The hosts that Chromium's own log of the whole run says it wanted, whether or not it reached them. */
function hostsIn(log: string): string[] {
  const { events } = JSON.parse(fs.readFileSync(log, 'utf8'))
  const addresses: string[] = events.flatMap(({ params }) => params?.url ?? params?.host ?? [])
  return [...new Set(addresses.map((address) => address.replace(/^\w+:\/\//, '').split(/[/:]/)[0]))]
}

test('markup in a file stays text in the window and in its exports, and all the while the app is offline', async () => {
  const geometry = { type: 'Polygon', coordinates: [box(-28, -4, -20, 4)] }
  const folder = folderWith({
    [`${NAME}.geojson`]: JSON.stringify({ type: 'Feature', properties: { [FIELD]: VALUE }, geometry }),
    [`${NAME}.lqt`]: 'damaged',
  })
  const at = (name: string) => path.join(folder, name)
  const driver = await Driver.start([`--log-net-log=${at('network.json')}`, at(`${NAME}.geojson`)])
  const { page } = driver
  const shows = async (place, text: string) => {
    await place.getByText(text).first().waitFor()
    expect(await page.locator(INJECTED).count()).toBe(0)
  }

  await shows(driver.layer(NAME), NAME)
  await shows(page.getByRole('grid'), FIELD)
  await shows(page.getByRole('grid'), VALUE)
  await driver.runTool('Rasterize', { Field: FIELD, Depth: 3 })
  await shows(page.getByRole('region', { name: 'Legend' }), VALUE)
  await driver.map.hover()
  await shows(page.getByRole('contentinfo'), VALUE)
  await page.getByRole('tab', { name: /^Jobs/ }).click()
  await shows(page.getByRole('list', { name: 'Jobs' }), NAME)
  const svg = await driver.export('SVG', 'picture.svg')
  await driver.open(at(`${NAME}.lqt`))
  await shows(page.getByRole('alert'), NAME)

  await reportOf('convert', at(`${NAME}.geojson`), '--field', FIELD, '--depth', 3, '-o', at(`${NAME} tree.lqt`))
  await reportOf('stats', at(`${NAME} tree.lqt`), '-o', at('areas.html'))
  await reportOf('crosstab', at(`${NAME} tree.lqt`), at(`${NAME} tree.lqt`), '-o', at('table.html'))
  await reportOf('compare', at(`${NAME}.geojson`), '--field', FIELD, '--depth', 3, '-o', at('report.html'))
  for (const [file, texts] of [
    [svg, [NAME, FIELD, VALUE]],
    [at('areas.html'), [NAME, VALUE]],
    [at('table.html'), [VALUE]],
    [at('report.html'), [NAME]],
  ] as const) {
    const { text, injected } = await page.evaluate(
      ([markup, type, selector]) => {
        const root = new DOMParser().parseFromString(markup, type as DOMParserSupportedType).documentElement
        return { text: root.textContent, injected: root.querySelectorAll(`${selector}, parsererror`).length }
      },
      [fs.readFileSync(file, 'utf8'), file === svg ? 'image/svg+xml' : 'text/html', INJECTED],
    )
    expect(injected).toBe(0)
    for (const wanted of texts) expect(text).toContain(wanted)
  }

  // A basemap's request at the very end shows that the log was listening.
  const { origin } = await startTileServer()
  await driver.app.evaluate(({ dialog }) => {
    dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false })
  })
  await page.evaluate((origin) => (window as any).quadrille.allowTileServer(origin), origin)
  await driver.app.evaluate(async ({ net }, url) => (await net.fetch(url)).status, `${origin}/0/0/0.png`)
  await driver.app.close()
  expect(hostsIn(at('network.json'))).toEqual([new URL(origin).hostname])
})
