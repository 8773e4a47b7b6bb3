import { expect, it } from 'vitest'
import { parseCrs } from '../../../shared/crs/parse'
import { readFromBytes, writeToBytes } from '../../support/files'
import { box, layerOf } from '../../support/geometry'
import { seededRandom } from '../../support/random'
import { denseValues, randomTree, unitGrid } from '../../support/rasters'

it.each([
  [[null, 0, 351], 'EPSG:26986'],
  [[-0.5, 0.1], 'EPSG:4326'],
  [[null, 'A & <b>', '東京'], '+proj=robin +datum=WGS84'],
])('opens its own GeoTIFF of %j in %s', async (legend, crs) => {
  const grid = { ...unitGrid(6), crs: await parseCrs(crs) }
  const tree = { ...randomTree(seededRandom(4), grid, legend), field: 'R&D <1>' }
  const back = await readFromBytes('a.tif', await writeToBytes(tree, 'a.tif'))
  expect(denseValues(back, 6)).toEqual(denseValues(tree, 6))
  expect([back.grid, back.field]).toEqual([grid, tree.field])
})

it.each(['a.gpkg', 'a.geojson', 'a.zip', 'a.csv'])('opens its own %s', async (name) => {
  const layer = layerOf([[box(0, 0, 4, 4), box(1, 1, 2, 2)], [box(5, 5, 6, 7)]], 'polygon', ['東京', 'a, "b"'])
  const { table, geometry, bounds } = await readFromBytes(name, await writeToBytes(layer, name))
  expect(table.column(table.fields.findIndex((field) => field.name === 'value'))).toEqual(['東京', 'a, "b"'])
  expect([geometry.featureStarts, bounds]).toEqual([layer.geometry.featureStarts, layer.bounds])
})
