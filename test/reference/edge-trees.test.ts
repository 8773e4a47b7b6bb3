import { booleanPointInPolygon, polygon } from '@turf/turf'
import { describe, expect, it } from 'vitest'
import { classAreas } from '../../shared/edge-trees/class-areas'
import { PointClassifier } from '../../shared/edge-trees/classify-point'
import { createJob } from '../../shared/jobs/job'
import { leeWooByFeature, ringsOf } from '../support/edge-trees'
import { seededRandom } from '../support/random'
import { openLayer } from '../support/real-layers'
import { cannotRun, dataPath, gdalPath, runTool } from '../support/reference'

const LAYERS = [
  'massachusetts-towns.zip',
  'new-jersey-counties.zip',
  'tokyo.shp',
  'holes.shp',
  'world-110m.shp',
  'chicago.shp',
]

describe.skipIf(cannotRun('Lee–Woo on real layers', 'data', 'ogrinfo'))('Lee–Woo on real layers', () => {
  it.each(LAYERS)('agrees with Turf in %s, also a hair away from vertices', async (name) => {
    const layer = await openLayer(dataPath(`real/${name}`))
    const classifier = new PointClassifier(await leeWooByFeature(layer))
    const features = ringsOf(layer.geometry).map((rings) => rings.map((ring) => ({ ring, box: boxOf(ring) })))
    const byTurf = (x: number, y: number) =>
      features.findLastIndex((rings) => {
        const near = rings.filter(({ box }) => x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3])
        return near.filter(({ ring }) => booleanPointInPolygon([x, y], polygon([ring]))).length % 2 === 1
      }) + 1

    const random = seededRandom(1)
    const [west, south, east, north] = layer.bounds
    const { coordinates } = layer.geometry
    const hair = 1e-12 * Math.max(...layer.bounds.map(Math.abs))
    const points = Array.from({ length: 3000 }, (_, i) => {
      if (i % 3 === 0) return [random.between(west, east), random.between(south, north)]
      const [vertex, angle] = [random.integer(0, coordinates.length / 2 - 1), random.between(0, 2 * Math.PI)]
      return [coordinates[2 * vertex] + hair * Math.cos(angle), coordinates[2 * vertex + 1] + hair * Math.sin(angle)]
    })
    const expected = points.map(([x, y]) => byTurf(x, y))
    expect(new Set(expected).size).toBeGreaterThan(3)
    expect(points.map(([x, y]) => classifier.classAt(x, y))).toEqual(expected)
  })

  it.each(['australia-lga.shp', 'mexico.shp', 'holes.shp'])(
    "gives GDAL's area for each feature of %s",
    async (name) => {
      const file = dataPath(`real/${name}`)
      const layer = await openLayer(file)
      const listing = runTool(
        'ogrinfo',
        '-ro',
        '-q',
        '-geom=NO',
        '-sql',
        `SELECT OGR_GEOM_AREA FROM "${layer.name}"`,
        gdalPath(file),
      )
      const expected = [...listing.matchAll(/\(Real\) = (\S+)/g)].map((match) => Number(match[1]))
      const areas = (await classAreas(await leeWooByFeature(layer), createJob())).subarray(1)
      expect(areas).toHaveLength(expected.length)
      expected.forEach((area, feature) => expect(Math.abs(areas[feature] - area)).toBeLessThanOrEqual(1e-8 * area))
    },
  )
})

function boxOf(ring: number[][]) {
  const extreme = (axis: number, pick: typeof Math.min) =>
    ring.reduce((best, point) => pick(best, point[axis]), ring[0][axis])
  return [extreme(0, Math.min), extreme(1, Math.min), extreme(0, Math.max), extreme(1, Math.max)]
}
