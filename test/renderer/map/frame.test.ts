import { toMercator } from '@turf/turf'
import { expect, test } from 'vitest'
import { boxOf, drawsIn, EARTH, frameFor, toLngLat, toWorld } from '../../../renderer/map/frame'
import { fileLayer } from '../layers'

test('world points agree with Turf', () => {
  const side = 2 * Math.PI * 6378137
  for (const [lng, lat] of [
    [-71.06, 42.36],
    [151.2, -33.87],
    [0, 85],
  ]) {
    const [x, y] = toMercator([lng, lat])
    expect(toWorld(lng, lat)).toEqual([expect.closeTo(0.5 + x / side, 12), expect.closeTo(0.5 - y / side, 12)])
    expect(toLngLat(toWorld(lng, lat))).toEqual([expect.closeTo(lng, 9), expect.closeTo(lat, 9)])
  }
})

test('layers without a CRS share a plane only where they lie together', () => {
  const layer = fileLayer('a')
  const plane = frameFor(layer, EARTH)
  const far = fileLayer('far', { bounds: [900, 900, 910, 910] })
  const placed = fileLayer('placed', { earthBounds: [0, 0, 10, 10] })
  expect(frameFor(fileLayer('near', { bounds: [0, -5, 15, 10] }), plane)).toBe(plane)
  expect(frameFor(far, plane)).not.toEqual(plane)
  expect(frameFor(placed, plane)).toBe(EARTH)
  expect([layer, far, placed].map((each) => drawsIn(each, plane))).toEqual([true, false, false])
  expect(boxOf(layer, plane)).toEqual([
    [7 / 16, 7 / 16],
    [9 / 16, 9 / 16],
  ])
})

test('a single point and the poles give finite boxes', () => {
  const point = fileLayer('point', { bounds: [3, 3, 3, 3] })
  expect(boxOf(point, frameFor(point, EARTH))).toEqual([
    [0.5, 0.5],
    [0.5, 0.5],
  ])
  expect(boxOf(fileLayer('world', { earthBounds: [-180, -90, 180, 90] }), EARTH)).toEqual([
    [0, 0],
    [1, 1],
  ])
})
