import { expect, test } from 'vitest'
import { foreseePatches } from '../../../shared/analysis/shape/foresee-patches'
import { labelPatches } from '../../../shared/analysis/shape/patches'
import { createJob } from '../../../shared/jobs/job'
import { NodeStore } from '../../../shared/region/node-store'
import type { RegionTree } from '../../../shared/region/tree'
import { seededRandom } from '../../support/random'
import { unitGrid } from '../../support/rasters'

test.each([4, 8] as const)(
  'a sample finds too many patches of %d neighbours, and never too few',
  async (connectivity) => {
    const [random, store] = [seededRandom(connectivity), new NodeStore()]
    const build = (level: number): number =>
      level === 0 || (level < 6 && random.next() < 0.3)
        ? ~random.integer(0, 3)
        : store.join(build(level - 1), build(level - 1), build(level - 1), build(level - 1))
    const root = build(9)
    const tree = { grid: unitGrid(9), root, children: store.nodes() } as RegionTree
    const { count } = await labelPatches(tree, connectivity, createJob())
    expect(await foreseePatches(tree, connectivity, count, createJob())).toBeNull()
    const foreseen = await foreseePatches(tree, connectivity, count / 2, createJob())
    expect(Math.abs(Number(foreseen) / count - 1)).toBeLessThan(0.25)
  },
)
