import { bboxPolygon, booleanIntersects, lineString, polygon } from '@turf/turf'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findClassBorders } from '../../../shared/drawing/class-borders'
import { FeatureIndex } from '../../../shared/drawing/feature-index'
import { featuresInBox } from '../../../shared/drawing/features-in-box'
import { createJob } from '../../../shared/jobs/job'
import { geometryOf, type Point } from '../../support/geometry'

test.each(['polygon', 'line'] as const)('a box takes each %s that Turf says it meets', async (type) => {
  const point = fc.tuple(fc.nat(60), fc.nat(60))
  const paths = fc.sample(fc.tuple(point, point, point), { seed: 3, numRuns: 60, unbiased: true }) as Point[][]
  const index = await FeatureIndex.build(
    geometryOf(
      paths.map((path) => [path]),
      type,
    ),
    createJob(),
  )
  const shapes = paths.map((path) => (type === 'line' ? lineString(path) : polygon([[...path, path[0]]])))
  for (const [x, y] of fc.sample(point, { seed: 4, numRuns: 15, unbiased: true })) {
    const box: [number, number, number, number] = [x + 0.137, y + 0.291, x + 3.713, y + 2.419]
    const expected = [...shapes.keys()].filter((i) => booleanIntersects(shapes[i], bboxPolygon(box)))
    expect([...featuresInBox(index, box)]).toEqual(expected)
  }
})

test('a border is marked between two classes, and not beside a speck or an empty block', () => {
  const row = [1, 1, 2, 2, 0, 3, 3, 4, 3, 3, 0, 0]
  const classes = Int32Array.from(row.flatMap(() => row))
  const beyond = Int32Array.from([...row.map(() => 1), ...row])
  expect(findClassBorders(classes, beyond, Int32Array.from(classes.keys()), () => true)).toEqual(
    row.flatMap((_, line) => [2, 4].map((col) => line * row.length + col)),
  )
})
