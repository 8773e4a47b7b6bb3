import { booleanPointInPolygon, polygon } from '@turf/turf'
import { expect, test } from 'vitest'
import { FeatureIndex } from '../../../shared/drawing/feature-index'
import { pickFeature } from '../../../shared/drawing/pick-feature'
import { drawFeatures } from '../../../shared/drawing/vector-tile'
import { createJob } from '../../../shared/jobs/job'
import { geometryOf } from '../../support/geometry'
import { pixelAt, STYLE, tileAt } from './scenes'

const WORLD = [0, 0, 256, 256]
const indexOf = (type, features, include) => FeatureIndex.build(geometryOf(features, type), createJob(), include)
const square = (x, y, side) => [0, 1, 3, 2, 0].map((q) => [x + (q & 1) * side, y + (q >> 1) * side])

function flower(radius, vertices) {
  const ring = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices
    const distance = radius * (1 + 0.2 * Math.sin(7 * angle))
    return [128 + distance * Math.cos(angle), 128 + distance * Math.sin(angle)]
  })
  return [...ring, ring[0]]
}

const RINGS = [flower(100, 1501), flower(40, 333)]

test.each([
  [0, 0, 0],
  [2, 1, 1],
  [6, 57, 31],
])('the fill of tile %i/%i/%i is what Turf finds inside', async (z, x, y) => {
  const pixels = drawFeatures(await indexOf('polygon', [RINGS]), WORLD, tileAt(z, x, y))
  const shape = polygon(RINGS)
  const inside = (col, row) => booleanPointInPolygon([(256 * x + col) / 2 ** z, 256 - (256 * y + row) / 2 ** z], shape)
  const alphas = { true: new Set(), false: new Set() }
  for (let row = 0; row < 256; row += 15) {
    for (let col = 0; col < 256; col += 15) {
      const corners = [0, 1, 2, 3].map((q) => inside(col - 2 + 5 * (q & 1), row - 2 + 5 * (q >> 1)))
      if (new Set(corners).size === 1) alphas[corners[0]].add(pixelAt(pixels, col, row).alpha)
    }
  }
  expect(alphas).toEqual({ true: new Set([56]), false: new Set([0]) })
})

test.each(['polygon', 'line', 'point'])('%s tiles join without a seam', async (type) => {
  const index = await indexOf(type, [RINGS, [square(127.8, 20, 0.3)]])
  const [left, right] = [0, 1].map((x) => drawFeatures(index, WORLD, tileAt(1, x, 1)))
  const astride = drawFeatures(index, [64, 0, 320, 256], tileAt(1, 0, 1))
  let worst = 0
  for (let y = 0; y < 256; y++) {
    for (let x = 120; x < 136; x++) {
      const { alpha } = x < 128 ? pixelAt(left, x + 128, y) : pixelAt(right, x - 128, y)
      worst = Math.max(worst, Math.abs(alpha - pixelAt(astride, x, y).alpha))
    }
  }
  expect(astride).not.toBeNull()
  expect(worst).toBeLessThanOrEqual(1)
})

test('an edge billions of pixels long is in its place at zoom 24', async () => {
  const index = await indexOf('polygon', [
    [
      [
        [0, 256],
        [256, 0],
        [0, 0],
      ],
    ],
  ])
  const pixels = drawFeatures(index, WORLD, tileAt(24, 9_000_001, 9_000_001))
  for (const at of [2, 100, 253]) {
    expect([-2, 0, 2].map((off) => pixelAt(pixels, at + off, at).alpha)).toEqual([56, 255, 0])
  }
})

test('polygons far smaller than a pixel show, and a crowd of them costs few visits', async () => {
  const crowd = Array.from({ length: 10_000 }, (_, i) => [
    square(50 + (i % 100) / 20, 50 + Math.floor(i / 100) / 20, 0.04),
  ])
  const index = await indexOf('polygon', [...crowd, [], [square(200.5, 200.5, 1e-6)]])
  const pixels = drawFeatures(index, WORLD, tileAt(0, 0, 0))
  expect(pixelAt(pixels, 52, 203).alpha).toBeGreaterThan(100)
  expect(pixelAt(pixels, 200, 55).alpha).toBeGreaterThan(100)
  let visits = 0
  index.visit(Float64Array.from(WORLD), 1.5, { feature: () => visits++, speck: () => visits++ })
  expect(visits).toBeLessThan(500)
})

test('an index of some features draws only those', async () => {
  const features = [[[[50, 206]]], [[[150, 106]]]]
  const pixels = drawFeatures(await indexOf('point', features, (feature) => feature === 1), WORLD, tileAt(0, 0, 0))
  expect(pixelAt(pixels, 50, 50).alpha).toBe(0)
  expect(pixelAt(pixels, 150, 150)).toEqual({ color: STYLE.color, alpha: 255 })
  expect(drawFeatures(await indexOf('point', features, () => false), WORLD, tileAt(0, 0, 0))).toBeNull()
})

test('picking takes the last polygon that holds the point', async () => {
  const features = [RINGS, [square(150.5, 100.5, 60)]]
  const index = await indexOf('polygon', features)
  const shapes = features.map((rings) => polygon(rings))
  for (let i = 0; i < 500; i++) {
    const point = [(i * 37.31) % 256, (i * 11.77) % 256]
    const expected = shapes.findLastIndex((shape) => booleanPointInPolygon(point, shape))
    expect(pickFeature(index, ...point, 5) ?? -1).toBe(expected)
  }
})

test('picking takes the nearest line or point within reach', async () => {
  const features = [
    [
      [
        [0, 0],
        [10, 0],
      ],
    ],
    [
      [
        [0, 3],
        [10, 3],
      ],
    ],
  ]
  const lines = await indexOf('line', features)
  expect([1, 2, 6].map((y) => pickFeature(lines, 5, y, 2.5))).toEqual([0, 1, null])
  const points = await indexOf('point', features)
  expect([0.5, 5, 9.5].map((x) => pickFeature(points, x, 2, 2.5))).toEqual([1, null, 1])
})
