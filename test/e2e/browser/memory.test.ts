import { expect, test } from 'vitest'
import { Driver } from '../../support/driver'
import { writeLandUse } from '../../support/land-use'
import { boxAround } from '../../support/screenshot'

test('layers that come and go leave no vertex arrays on the GPU', async () => {
  const driver = await Driver.start()
  const { page } = driver
  await page.setViewportSize({ width: 1000, height: 600 })
  await driver.layer('countries by name').waitFor()
  await driver.open(writeLandUse())
  await driver.layer('land-use').waitFor()
  await driver.button('Hide land-use').click()
  const arrays = await page.evaluateHandle(() => {
    const made: WebGLVertexArrayObject[] = []
    const { prototype } = WebGL2RenderingContext
    const create = Reflect.get(prototype, 'createVertexArray')
    prototype.createVertexArray = function () {
      made.push(create.call(this))
      return made.at(-1)
    }
    return made
  })
  const round = async () => {
    await driver.layer('land-use').getByText('land-use').click()
    await driver.runTool('Rasterize', { Field: 'USE', Depth: 5 })
    const forest = await driver.legendColour('forest')
    await expect.poll(async () => boxAround(await driver.mapPicture(), [forest]).width).toBeGreaterThan(50)
    await page.locator('.map-view[aria-busy=false]').waitFor()
    await driver.button(/^Undo/).click()
    await driver.layer('land-use by USE').waitFor({ state: 'detached' })
    return arrays.evaluate((made) => made.length)
  }
  const afterOne = await round()
  expect(await round()).toBe(afterOne)
  expect(driver.errors).toEqual([])
})
