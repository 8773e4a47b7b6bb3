// Each forecast is held against the whole tree, under a limit that is lowered to that tree's size or below it.
import { afterEach, expect, test } from 'vitest'
import { decompose } from '../../../shared/edge-trees/decompose'
import { buildEdgeGraph } from '../../../shared/edge-trees/edge-graph'
import { foreseeLeaves } from '../../../shared/edge-trees/foresee-leaves'
import type { Grid } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { LIMITS } from '../../../shared/jobs/limits'
import { foreseePointLeaves } from '../../../shared/lockstep/foresee-point-leaves'
import { buildPointTree } from '../../../shared/lockstep/point-tree'
import { SampleWindows, WORTH_SAMPLING } from '../../../shared/region/sample-windows'
import { GeometryBuilder } from '../../../shared/vector/geometry-builder'
import { seededRandom } from '../../support/random'

const real = { ...LIMITS }
afterEach(() => void Object.assign(LIMITS, real))

const random = seededRandom(5)
const gridAt = (depth: number): Grid => ({ extent: [0, 0, 1, 1], depth, crs: null })
const leavesOf = ({ children }: { children: Int32Array }) => (3 * children.length) / 4 + 1
const pointLeaves = async (coordinates: Float64Array, depth: number) =>
  leavesOf((await buildPointTree({ coordinates, grid: gridAt(depth) }, createJob())).tree)

test('a PR tree is refused well over its limit and not at it, and the depth that is named fits', async () => {
  const coordinates = new Float64Array(2 * WORTH_SAMPLING).map(() => random.next() ** 2)
  const leaves = await pointLeaves(coordinates, 20)
  const foresee = (most: number) => foreseePointLeaves({ coordinates, grid: gridAt(20) }, most, createJob())
  expect(await foresee(leaves)).toBeNull()
  const forecast = (await foresee(0.4 * leaves))!
  expect(Math.abs(forecast.leaves / leaves - 1)).toBeLessThan(0.25)
  expect(await pointLeaves(coordinates, forecast.deepest)).toBeLessThan(0.4 * leaves)
  expect(await pointLeaves(coordinates, forecast.deepest + 2)).toBeGreaterThan(0.4 * leaves)
})

test('points that all lie in one window of the sample are not taken for as many in every other', async () => {
  const windows = new SampleWindows([0, 0, 1, 1], WORTH_SAMPLING)
  let west = 0
  while (!windows.meet(west + 1e-4, 1e-4, west + 1e-4, 1e-4)) west += 1 / 512
  const coordinates = new Float64Array(2 * WORTH_SAMPLING).map((_, at) => random.next() / 512 + (at % 2 ? 0 : west))
  const leaves = await pointLeaves(coordinates, 24)
  expect(await foreseePointLeaves({ coordinates, grid: gridAt(24) }, leaves, createJob())).toBeNull()
})

test.each(['abjn', 'lee-woo'] as const)('so it is with a tree by %s', async (method) => {
  // Each corner is written five times, which makes the layer large enough to sample and keeps its tree small.
  const lines = new GeometryBuilder('line')
  for (let line = 0; line < WORTH_SAMPLING / 20; line++) {
    const [x, y] = [random.next(), random.next()]
    for (let corner = 0; corner < 4; corner++) {
      const [east, north] = [x + corner * 1e-4, y + random.between(0, 2e-4)]
      for (let copy = 0; copy < 5; copy++) lines.addVertex(east, north)
    }
    lines.endPart()
  }
  lines.endFeature()
  const geometry = lines.finish()
  const graph = await buildEdgeGraph(geometry, Int32Array.of(1), createJob())
  const leaves = leavesOf(await decompose(graph, gridAt(18), method, createJob()))
  const foresee = (listedBlocks: number) => {
    Object.assign(LIMITS, { listedBlocks })
    return foreseeLeaves(geometry, gridAt(18), method, createJob())
  }
  await foresee(leaves)
  const { message } = await foresee(Math.round(0.35 * leaves)).catch((error) => error)
  const foreseen = Number(/about ([\d,]+) leaves/.exec(message)![1].replaceAll(',', ''))
  expect(foreseen / leaves).toBeGreaterThan(0.6)
  expect(foreseen / leaves).toBeLessThan(1.15)
})
