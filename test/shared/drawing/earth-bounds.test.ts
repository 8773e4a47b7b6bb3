import { expect, test } from 'vitest'
import { footprintOf } from '../../../shared/drawing/earth-bounds'
import { linkToEarth } from '../../../shared/crs/earth-link'
import { crsOf } from './scenes'

const boundsIn = async (projection, box) =>
  footprintOf(box, await linkToEarth(crsOf(`${projection} +datum=WGS84`)))?.bounds

test.each([
  ['the world in degrees', '+proj=longlat', [-180, -270, 180, 90], [-180, -90, 180, 90]],
  ['0 to 360', '+proj=longlat', [0, -60, 360, 60], [-180, -60, 180, 60]],
  ['across the antimeridian', '+proj=longlat', [170, -20, 190, -10], [170, -20, 190, -10]],
  ['up to the antimeridian', '+proj=longlat', [170, -20, 180, -10], [170, -20, 180, -10]],
  ['beyond the antimeridian', '+proj=longlat', [180, -20, 200, -10], [-180, -20, -160, -10]],
  ['a single point', '+proj=longlat', [5, 6, 5, 6], [5, 6, 5, 6]],
  ['Robinson', '+proj=robin', [-17.1e6, -8.7e6, 17.1e6, 8.7e6], [-180, -90, 180, 90]],
  // The last two are from gdaltransform, at the corners.
  ['around the South Pole', '+proj=stere +lat_0=-90 +lat_ts=-71', [-1e6, -1e6, 1e6, 1e6], [-180, -90, 180, -77.04]],
  ['UTM across the antimeridian', '+proj=utm +zone=60', [500e3, 0, 1000e3, 100e3], [177, 0, 181.49, 0.9]],
])('%s', async (_, projection, box, expected) => {
  expect(await boundsIn(projection, box)).toEqual(expected.map((degrees) => expect.closeTo(degrees, 0)))
})

test('metres that claim to be degrees are nowhere', async () => {
  expect(await boundsIn('+proj=longlat', [200e3, 4500e3, 500e3, 4800e3])).toBeUndefined()
})
