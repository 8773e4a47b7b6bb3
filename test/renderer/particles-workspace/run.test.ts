import { expect, test } from 'vitest'
import { HOME, matrixOf, zoomed } from '../../../renderer/particles-workspace/drawing/orbit'
import { originOf, runIn, sectionOf, type Run } from '../../../renderer/particles-workspace/run'
import type { Recipe } from '../../../renderer/project/layer'

const source = { id: 's', files: [{ name: 'towns.zip', bytes: Uint8Array.of(1) }] }
const towns: Recipe = { id: 'a', name: 'towns', origin: { type: 'file', source, options: { layer: 'x' } } }
const obstacles: Recipe = {
  id: 'b',
  name: 'moved',
  origin: { type: 'operation', operation: 'reproject', inputs: { input: towns }, settings: { crs: 'EPSG:3857' } },
}
const run: Run = { settings: { motion: 'crowd', dimensions: '3', theta: 1, count: 5 }, inputs: { obstacles } }

test('a run comes back from its stored section, and a damaged or newer one is refused', () => {
  const { settings, sources } = sectionOf(run)
  const stored = JSON.parse(JSON.stringify(settings))
  expect(runIn({ settings: stored, sources })).toEqual(run)
  expect(runIn({ settings: stored, sources: {} })).toBeNull()
  expect(runIn({ settings: { ...stored, version: 2 }, sources })).toBeNull()
  expect(runIn({ settings: null, sources })).toBeNull()
})

test('settings that the form hides do not reach the operation', () => {
  expect(originOf(run).settings).toEqual({ motion: 'crowd', count: 5 })
})

test('zooming keeps the point under the pointer', () => {
  const onScreen = (orbit) => {
    const matrix = matrixOf(orbit, 2, 500, 500)
    return [0, 1].map((row) => 0.8 * matrix[row] + 0.1 * matrix[4 + row] + matrix[12 + row])
  }
  const [x, y] = onScreen(HOME[2])
  expect(onScreen(zoomed(HOME[2], 5, x / 2, -y / 2))).toEqual([expect.closeTo(x), expect.closeTo(y)])
})
