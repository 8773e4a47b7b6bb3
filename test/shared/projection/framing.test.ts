import { expect, it } from 'vitest'
import { createJob } from '../../../shared/jobs/job'
import { frameOutline, outlineOf } from '../../../shared/projection/framing'
import { hideEdges } from '../../../shared/projection/hidden-edges'
import { prepareModel } from '../../../shared/projection/model'
import { sampleCity } from '../../../shared/projection/sample-city'
import { projectedEdges } from '../../../shared/projection/segments'
import { boundsOf } from '../../../shared/grid/bounds'

it.each([
  ['parallel', 20, 90],
  ['perspective', 32, 27],
  ['perspective', -100, 5],
] as const)(
  'a %s camera at %d°, %d° fills a wide view with the whole scene',
  async (projection, azimuth, elevation) => {
    const model = await prepareModel(sampleCity(3), {}, createJob())
    const pose = { projection, azimuth, elevation, fieldOfView: 35 }
    const camera = { ...pose, ...frameOutline(outlineOf(model.scene), pose, 0.6) }
    const { projected } = await hideEdges(model, { camera, depth: 4 }, createJob())
    const [west, south, east, north] = projected.grid.extent
    const drawn = boundsOf(projectedEdges(projected).coordinates)
    const middle = [(west + east) / 2, (south + north) / 2]
    const reach = drawn.map((place, i) => Math.abs(place - middle[i % 2]) / ((east - west) / 2) / (i % 2 ? 0.6 : 1))
    expect(Math.max(...reach)).toBeGreaterThan(0.9)
    expect(Math.max(...reach)).toBeLessThan(1)
  },
)
