import { booleanPointInPolygon, polygon } from '@turf/turf'
import { describe, expect, test } from 'vitest'
import { createJob } from '../../../shared/jobs/job'
import { pointLayerOf } from '../../../shared/particles/frame-layers'
import { gravityStrength, SOFTENING } from '../../../shared/particles/motion/gravity'
import { NeighbourSearch } from '../../../shared/particles/motion/neighbours'
import { obstaclesFrom } from '../../../shared/particles/obstacles'
import { Simulation } from '../../../shared/particles/simulation'
import { UPDATE_METHODS } from '../../../shared/particles/methods'
import { box, layerOf, type Point } from '../../support/geometry'

const vectors = (values, dimensions) =>
  Array.from({ length: values.length / dimensions }, (_, i) => [...values.slice(dimensions * i, dimensions * (i + 1))])
const minus = (a, b) => a.map((value, axis) => value - b[axis])

// A wall thinner than a cell, a dead end that faces away from the exit, and a slanted block.
const RINGS = [
  '30,10 30.1,10 30.1,90 30,90',
  '50,30 75,30 75,70 50,70 50,65 70,65 70,35 50,35',
  '5,40 25,20 28,24 9,45',
].map((text) => text.split(' ').map((pair) => pair.split(',').map(Number) as Point))
const town = () =>
  obstaclesFrom(layerOf(RINGS.map((ring) => [ring])), createJob(), { depth: 6, extent: [0, 0, 100, 100] })

describe.each([2, 3] as const)('in %i dimensions', (dimensions) => {
  test.each([
    [0, 1, 1e-12],
    [0.5, 1, 0.01],
    [0.8, 4, 0.03],
  ])('Barnes-Hut at theta %f and bucket %i is within %f of direct summation', (theta, bucket, tolerance) => {
    const simulation = new Simulation({ motion: 'gravity', count: 400, dimensions, theta, bucket })
    simulation.seek(3)
    const [points, before] = [simulation.particles.positions, simulation.particles.velocities].map((values) =>
      vectors(values, dimensions),
    )
    simulation.step()
    let [errors, sizes] = [0, 0]
    vectors(simulation.particles.velocities, dimensions).forEach((after, i) => {
      const exact = Array(dimensions).fill(0)
      for (const gap of points.map((other) => minus(other, points[i]))) {
        const pull = gravityStrength(simulation.settings) / 400 / Math.hypot(...gap, SOFTENING) ** 3
        gap.forEach((value, axis) => (exact[axis] += pull * value))
      }
      errors += Math.hypot(...minus(minus(after, before[i]), exact))
      sizes += Math.hypot(...exact)
    })
    expect(errors / sizes).toBeLessThan(tolerance)
  })

  test('the neighbour search finds what brute force finds', () => {
    const { particles, tree } = new Simulation({ count: 200, dimensions, bucket: 2, start: 'gaussian' })
    const search = new NeighbourSearch(particles, tree, 0.1)
    const points = vectors(particles.positions, dimensions)
    points.forEach((point, i) => {
      const near = [...points.keys()].filter((j) => j !== i && Math.hypot(...minus(points[j], point)) < 0.1)
      expect([...search.found.slice(0, search.around(i)).sort()]).toEqual(near)
    })
  })

  test('a flock comes to fly the way that its neighbours do', () => {
    const simulation = new Simulation({ motion: 'flock', count: 150, dimensions, walls: 'wrap' })
    const agreement = () => {
      const search = new NeighbourSearch(simulation.particles, simulation.tree, 150 ** (-1 / dimensions))
      const headings = vectors(simulation.particles.velocities, dimensions).map((v) =>
        v.map((c) => c / Math.hypot(...v)),
      )
      const cosines = headings.flatMap((own, i) =>
        Array.from(search.found.slice(0, search.around(i)), (j) => 1 - Math.hypot(...minus(own, headings[j])) ** 2 / 2),
      )
      return cosines.reduce((a, b) => a + b) / cosines.length
    }
    expect(agreement()).toBeLessThan(0.2)
    simulation.seek(100)
    expect(agreement()).toBeGreaterThan(0.7)
  })
})

test('a bounce folds a step of any length back inside', () => {
  const simulation = new Simulation({ count: 1 })
  simulation.particles.positions.set([0.25, 0.5])
  simulation.particles.velocities.set([7, -2.25])
  simulation.step()
  expect([...simulation.particles.positions, ...simulation.particles.velocities]).toEqual([0.75, 0.25, -7, -2.25])
})

test.each(['gravity', 'flock', 'crowd'] as const)(
  '%s is the same to the last bit with every method',
  async (motion) => {
    const obstacles = await town()
    const [first, ...others] = UPDATE_METHODS.map((method) => {
      const settings = { motion, method, count: 100, bucket: 4, depth: 7, speed: 0.3, reenter: true }
      const simulation = new Simulation(settings, { obstacles })
      simulation.seek(135)
      return [simulation.particles.positions, simulation.treeHash()]
    })
    expect(first[0].length).toBe(200)
    for (const other of others) expect(other).toEqual(first)
  },
)

test.each([0.2, 3])('at speed %f no walker enters an obstacle, and all leave by the exit', async (speed) => {
  const simulation = new Simulation(
    { motion: 'crowd', count: 150, speed, exits: [[99, 50]] },
    { obstacles: await town() },
  )
  const shapes = RINGS.map((ring) => polygon([[...ring, ring[0]]]))
  let last = new Map()
  while (simulation.statistics().present > 0 && simulation.currentStep < 600) {
    const { geometry, table } = pointLayerOf(simulation, 'crowd')
    const now = new Map(vectors(geometry.coordinates, 2).map((point, row) => [table.column(0)[row], point]))
    expect([...now.values()].filter((point) => shapes.some((shape) => booleanPointInPolygon(point, shape)))).toEqual([])
    for (const [id, [x, y]] of last) if (!now.has(id)) expect(Math.hypot(x - 99, y - 50)).toBeLessThan(6 + 16 * speed)
    last = now
    simulation.step()
  }
  expect(simulation.statistics().present).toBe(0)
})

test('no speed carries a particle through a thin wall', async () => {
  const obstacles = await obstaclesFrom(layerOf([[box(0.5, -1, 0.501, 2)]]), createJob(), { extent: [0, 0, 1, 1] })
  const simulation = new Simulation({ count: 50, speed: 16 }, { obstacles })
  const sides = () => vectors(simulation.particles.positions, 2).map(([x]) => x < 0.5)
  const before = sides()
  simulation.seek(10)
  expect(sides()).toEqual(before)
})
