import fs from 'node:fs'
import { feature } from 'topojson-client'
import { expect, test } from 'vitest'
import { WEB_MERCATOR, WGS84 } from '../../../shared/crs/crs'
import { parseCrs } from '../../../shared/crs/parse'
import { createJob } from '../../../shared/jobs/job'
import type { VectorLayer } from '../../../shared/vector/layer'
import { reprojectLayer, unwrapAntimeridian } from '../../../shared/vector/reproject'
import { box, layerOf, type Parts } from '../../support/geometry'

const HALF_WORLD = 20037508.342789244
const inDegrees = (...features: Parts[]) => ({ ...layerOf(features), crs: WGS84 })

function covers({ geometry: { coordinates, partStarts } }: VectorLayer, x: number, y: number) {
  let inside = false
  for (let part = 0; part + 1 < partStarts.length; part++) {
    for (let v = partStarts[part]; v + 1 < partStarts[part + 1]; v++) {
      const [x0, y0, x1, y1] = [
        coordinates[2 * v],
        coordinates[2 * v + 1],
        coordinates[2 * v + 2],
        coordinates[2 * v + 3],
      ]
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) inside = !inside
    }
  }
  return inside
}

test('a box round the world is no jump, and is clipped to the web-mercator square', async () => {
  const job = createJob()
  const world = inDegrees([box(-180, -89, 180, 89)])
  expect(unwrapAntimeridian(world, job)).toBe(world)
  const projected = await reprojectLayer(world, WEB_MERCATOR, job)
  expect(projected.bounds).toEqual([-1, -1, 1, 1].map((sign) => expect.closeTo(sign * HALF_WORLD, 6)))
  expect(job.warnings).toEqual([expect.stringContaining('clipped at 85.05°')])
  const back = await reprojectLayer(projected, WGS84, job)
  expect([-179, 1, 179].map((x) => covers(back, x, 3))).toEqual([true, true, true])
})

test('a box across the antimeridian ends up on both sides', () => {
  const split = unwrapAntimeridian(inDegrees([box(170, 0, -170, 10)]), createJob())
  expect([-175, -160, 0, 160, 175].map((x) => covers(split, x, 5))).toEqual([true, false, false, false, true])
})

test.each(['110m', '50m', '10m'])('Fiji, Russia and Antarctica at %s leave no band', (scale) => {
  const atlas = JSON.parse(fs.readFileSync(require.resolve(`world-atlas/countries-${scale}.json`), 'utf8'))
  const country = (name: string) => {
    const { geometry } = feature(
      atlas,
      atlas.objects.countries.geometries.find((c: any) => c.properties.name === name),
    ) as any
    return unwrapAntimeridian(inDegrees(geometry.coordinates.flat()), createJob())
  }
  const [fiji, russia, antarctica] = ['Fiji', 'Russia', 'Antarctica'].map(country)
  for (let y = -20; y < -15; y += 0.02) expect(covers(fiji, 0, y)).toBe(false)
  for (let y = 60; y < 75; y += 0.5) expect(covers(russia, -30, y)).toBe(false)
  expect([covers(fiji, 178, -17.8), covers(russia, 100, 65), covers(russia, -177, 67)]).toEqual([true, true, true])
  expect([-170, 1, 170].map((x) => covers(antarctica, x, -88))).toEqual([true, true, true])
  expect([covers(antarctica, 90, -75), covers(antarctica, -170, -70), covers(antarctica, 0, 80)]).toEqual([
    true,
    false,
    false,
  ])
})

test('a projected square round the pole becomes a cap', async () => {
  const square = { ...layerOf([[box(-1e6, -1e6, 1e6, 1e6)]]), crs: await parseCrs('EPSG:3413') }
  const cap = await reprojectLayer(square, WGS84, createJob())
  for (let x = -179; x < 180; x += 17) expect([covers(cap, x, 82), covers(cap, x, 76)]).toEqual([true, false])
})

test('a long shared border curves, and alike for both its owners', async () => {
  const neighbours = inDegrees([box(-110, 30, -80, 40)], [box(-110, 40, -80, 50)])
  const { coordinates, partStarts } = (await reprojectLayer(neighbours, await parseCrs('5070'), createJob())).geometry
  const [south, north] = [0, 1].map((part) =>
    Array.from({ length: partStarts[part + 1] - partStarts[part] }, (_, v) =>
      coordinates
        .subarray(2 * (partStarts[part] + v))
        .slice(0, 2)
        .join(),
    ),
  )
  const shared = south.map((vertex) => north.includes(vertex))
  const border = shared.slice(shared.indexOf(true), shared.lastIndexOf(true) + 1)
  expect(border.length).toBeGreaterThan(100)
  expect(border).not.toContain(false)
})

test('an orbit is cut once for each turn', () => {
  const orbit = Array.from({ length: 5000 * 12 }, (_, v) => [(v % 12) * 30 - 165, v % 2])
  const { geometry, bounds } = unwrapAntimeridian({ ...layerOf([[orbit]], 'line'), crs: WGS84 }, createJob())
  expect([geometry.partStarts.length - 1, bounds]).toEqual([5000, [-180, 0, 180, 1]])
  expect([...geometry.coordinates.subarray(22, 30)]).toEqual([165, 1, 180, 0.5, -180, 0.5, -165, 0])
})

test('a vertex far off a map is left out, not wound round the Earth', async () => {
  const job = createJob()
  const ring = [
    [100, 100],
    [100, 900],
    [900, 1e15],
    [900, 100],
    [100, 100],
  ]
  const { bounds } = await reprojectLayer({ ...layerOf([[ring]]), crs: await parseCrs('EPSG:32633') }, WGS84, job)
  expect([bounds![3], job.warnings]).toEqual([
    expect.closeTo(0.008, 3),
    [expect.stringContaining('left out of feature 1')],
  ])
})

test('vertices that are not on Earth are reported', async () => {
  const job = createJob()
  await reprojectLayer(inDegrees([box(0, 0, 1, 1)], [box(0, 0, 1, 95)]), WEB_MERCATOR, job)
  expect(job.warnings).toEqual([expect.stringContaining('left out of feature 2')])
  await expect(reprojectLayer(inDegrees([box(5e5, 4e6, 6e5, 5e6)]), WEB_MERCATOR, job)).rejects.toThrow(/No point/)
})
