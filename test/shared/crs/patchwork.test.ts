import { expect, it } from 'vitest'
import { WGS84 } from '../../../shared/crs/crs'
import { parseCrs } from '../../../shared/crs/parse'
import { PATCH_TOLERANCE, patchworkOf } from '../../../shared/crs/patchwork'
import { createRoute, type Move } from '../../../shared/crs/route'
import { seededRandom } from '../../support/random'

const POINTS = 6000

/** Gives how many points the patchwork left to the exact move. */
function expectToAgree(exact: Move, points: Float64Array, metresBefore: number, metresAfter: number) {
  let asked = 0
  const counting: Move = (some) => {
    asked += some.length / 2
    exact(some)
  }
  const [truth, guess] = [points.slice(), points.slice()]
  exact(truth)
  patchworkOf(counting, points, { metresBefore, metresAfter })(guess)
  const errors = truth.map((value, i) => (Object.is(value, guess[i]) ? 0 : Math.abs(value - guess[i]) * metresAfter))
  expect(Math.max(...errors)).toBeLessThanOrEqual(PATCH_TOLERANCE)
  return asked
}

function scatter(x: number, y: number, reach: number) {
  const random = seededRandom(5)
  return Float64Array.from({ length: 2 * POINTS }, (_, i) => (i % 2 ? y : x) + random.between(-reach, reach))
}

it.each([
  ['EPSG:26986', -71.5, 42.3],
  ['EPSG:2263', -73.9, 40.7],
  ['EPSG:27700', -2.1, 53.4],
  ['EPSG:32733', 13.2, -8.8],
  ['EPSG:3035', 24.9, 60.2],
])('follows %s both ways, and spares it most of the points', async (code, longitude, latitude) => {
  const crs = await parseCrs(code)
  const { from } = await createRoute(crs, WGS84)
  const points = scatter(longitude, latitude, 0.2)
  expect(expectToAgree(from.fromDegrees, points, WGS84.metresPerUnit, crs.metresPerUnit)).toBeLessThan(POINTS / 4)
  from.fromDegrees(points)
  expect(expectToAgree(from.toDegrees, points, crs.metresPerUnit, WGS84.metresPerUnit)).toBeLessThan(POINTS / 4)
})

it.each([
  ['a pole', 'EPSG:3031', 4000, -3000],
  ['the antimeridian', 'EPSG:32760', 820_000, 8_140_000],
  ['the edge of a map', '+proj=moll +datum=WGS84', 18_040_000, 10_000],
])('leaves %s to the projection itself', async (_, code, x, y) => {
  const { from } = await createRoute(await parseCrs(code), WGS84)
  expect(expectToAgree(from.toDegrees, scatter(x, y, 20_000), 1, WGS84.metresPerUnit)).toBeGreaterThan(POINTS / 4)
})
