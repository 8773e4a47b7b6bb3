import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../../shared/jobs/random'
import { Simulation } from '../../../shared/particles/simulation'
import { UPDATE_METHODS } from '../../../shared/particles/methods'
import { ParticleTree } from '../../../shared/particles/tree/particle-tree'
import { describeFresh, describeTree, freshLeaves } from './fresh-build'

describe.each([2, 3] as const)('in %i dimensions, every method gives the fresh build at every step', (dimensions) => {
  test.each([1, 2])('of straight motion with a bucket of %i', (bucket) => {
    for (const [seed, speed] of [0.01, 0.1, 0.5, 1, 4, 16].entries()) {
      const start = (['uniform', 'gaussian'] as const)[seed % 2]
      const walls = (['bounce', 'open', 'wrap'] as const)[seed % 3]
      const settings = { dimensions, bucket, speed, seed, start, walls, count: 120, depth: 24 }
      const runs = UPDATE_METHODS.map((method) => new Simulation({ ...settings, method }))
      for (let step = 0; step < 12; step++) {
        for (const run of runs) run.step()
        const expected = describeFresh(freshLeaves(runs[0].particles.positions, settings))
        for (const run of runs) expect(describeTree(run.tree), `${run.settings.method} at ${speed}`).toBe(expected)
        expect(new Set(runs.map((run) => run.treeHash())).size).toBe(1)
      }
    }
  })

  test('as particles enter, leave, jump and pile up', () => {
    for (let seed = 0; seed < 24; seed++) {
      const random = seededRandom(seed)
      const depth = [0, 1, 3, 6, 26, 26][seed % 6]
      const pinned = { root: 1, children: Int32Array.of(-1, -2, -1, -1, -1, -1, 0, -2) }
      const skeleton = dimensions === 2 && depth > 2 && seed > 11 ? pinned : undefined
      const count = random.pick([1, 3, 40, 300])
      const settings = { dimensions, depth, skeleton, count, bucket: random.pick([1, 1, 2, 5, 64]) }
      const trees = UPDATE_METHODS.map(() => new ParticleTree(settings))
      const positions = new Float64Array(dimensions * count)
      for (let step = 0; step < 10; step++) {
        const pile = random.pick([0, 0.5, 1, random.next()])
        const fates = [() => pile, () => NaN, () => random.between(-0.1, 1.1), (v) => v, (v) => v + random.next() / 1e5]
        const usual = random.pick(fates)
        for (let at = 0; at < positions.length; at += dimensions) {
          const fate = random.next() < 0.6 ? usual : random.pick(fates)
          for (let i = at; i < at + dimensions; i++) positions[i] = fate(positions[i])
        }
        const expected = describeFresh(freshLeaves(positions, settings))
        trees.forEach((tree, i) => {
          tree.positions.set(positions)
          tree.place()
          tree.update(UPDATE_METHODS[i])
          expect(describeTree(tree), `${UPDATE_METHODS[i]}, seed ${seed}, step ${step}`).toBe(expected)
        })
      }
    }
  })
})

test("51,200 uniform points have the depth and cross the levels of Oğuz's Table 2", () => {
  const [rebuild, reinsert, dynamic] = UPDATE_METHODS.slice(0, 3).map((method) => {
    const simulation = new Simulation({ count: 51_200, method })
    simulation.step()
    return simulation.statistics()
  })
  expect(Math.abs(dynamic.meanLeafDepth - 8.74)).toBeLessThan(0.015)
  expect(rebuild.levelsCrossed / 51_200).toBe(dynamic.meanLeafDepth)
  expect(reinsert.levelsCrossed / 51_200).toBeCloseTo(3.16, 1)
  expect(Math.abs(dynamic.levelsCrossed / 51_200 - 1.33)).toBeLessThan(0.08)
})

test.each(['reinsert', 'dynamic', 'table'] as const)('the splits and merges of %s account for its nodes', (method) => {
  const simulation = new Simulation({ count: 300, speed: 1, method })
  const leaves = () => describeTree(simulation.tree).split(' ').length
  const before = leaves()
  simulation.step()
  const { splits, merges } = simulation.statistics()
  expect(merges).toBeGreaterThan(0)
  expect(leaves() - before).toBe(3 * (splits - merges))
})

test('table counts a swap for each pair that goes out through one face in the wrong order', () => {
  const random = seededRandom(3)
  const columns = Array.from({ length: 60 }, () => random.integer(16, 31))
  const tree = new ParticleTree({ dimensions: 2, count: columns.length, bucket: 1, depth: 5 })
  // From the top row's west half, four to a cell and in order, to anywhere in its east half.
  tree.positions.set(columns.flatMap((_, particle) => [(particle >> 2) / 32, 0]))
  tree.buildAfresh()
  tree.positions.set(columns.flatMap((column) => [column / 32, 0]))
  tree.place()
  tree.update('table')
  expect(tree.work().swaps).toBe(columns.flatMap((x, i) => columns.slice(0, i).filter((earlier) => earlier > x)).length)
})
