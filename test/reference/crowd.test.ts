import { describe, expect, test } from 'vitest'
import { createJob } from '../../shared/jobs/job'
import { pointLayerOf } from '../../shared/particles/frame-layers'
import { obstaclesFrom } from '../../shared/particles/obstacles'
import { Simulation } from '../../shared/particles/simulation'
import { openLayer } from '../support/real-layers'
import { cannotRun, dataPath } from '../support/reference'

/** By the crossings of a ray with each feature's own edges. */
function isInPolygon({ coordinates: c, partStarts, featureStarts }, x, y) {
  for (let feature = 0; feature + 1 < featureStarts.length; feature++) {
    let inside = false
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      for (let i = 2 * partStarts[part]; i + 2 < 2 * partStarts[part + 1]; i += 2) {
        if (c[i + 1] > y === c[i + 3] > y) continue
        if (x < c[i] + ((y - c[i + 1]) / (c[i + 3] - c[i + 1])) * (c[i + 2] - c[i])) inside = !inside
      }
    }
    if (inside) return true
  }
  return false
}

describe.skipIf(cannotRun('a crowd on a real layer', 'data'))('a crowd on a real layer', () => {
  test("keeps out of the world's countries, and all of it reaches an exit", async () => {
    const layer = await openLayer(dataPath('real/world-110m.shp'))
    const obstacles = await obstaclesFrom(layer, createJob(), { depth: 11 })
    const exits: [number, number][] = [
      [18, 35],
      [-40, 30],
    ]
    const simulation = new Simulation({ motion: 'crowd', count: 200, speed: 0.1, exits }, { obstacles })
    for (let step = 0; step < 600; step += 10) {
      simulation.seek(step)
      const { coordinates } = pointLayerOf(simulation, 'crowd').geometry
      for (let i = 0; i < coordinates.length; i += 2) {
        expect(isInPolygon(layer.geometry, coordinates[i], coordinates[i + 1])).toBe(false)
      }
    }
    expect(simulation.statistics().present).toBe(0)
  })
})
