import { expect, test } from 'vitest'
import { groundOf } from '../../../shared/analysis/ground/ground-of'
import { overlay, OVERLAY_OPERATIONS } from '../../../shared/analysis/overlay/overlay'
import { crossTabulate } from '../../../shared/analysis/statistics/cross-tabulate'
import { parseCrs } from '../../../shared/crs/parse'
import type { Grid } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { randomTree, unitGrid } from '../../support/rasters'
import { degreeGrid, forSeeds, valuesOf } from './cases'

const DEPTH = 7

test('trees that are deep enough for batches agree with their dense rasters', async () => {
  const utm: Grid = { extent: [7e5, 4e6, 7e5 + 2000, 4e6 + 2000], depth: DEPTH, crs: await parseCrs('EPSG:32626') }
  const grids = [unitGrid(DEPTH), utm, degreeGrid(10, 60, 0.01, DEPTH), degreeGrid(10, 80, 60, DEPTH)]
  await forSeeds(12, async (random, seed) => {
    const grid = grids[seed % grids.length]
    const [a, b] = [randomTree(random, grid, ['a', 'b', 'c']), randomTree(random, grid, ['c', 'd'])]
    const [p, q] = [valuesOf(a), valuesOf(b)]
    for (const operation of OVERLAY_OPERATIONS) {
      const expected = p.map((own, i) => {
        const keeps = { intersection: own && q[i], union: true, difference: !q[i], xor: !own !== !q[i] }
        return keeps[operation] ? (own ?? q[i]) : undefined
      })
      expect(valuesOf(await overlay(a, b, operation, createJob())).join()).toBe(expected.join())
    }
    const ground = await groundOf(grid, createJob())
    const { rows } = await crossTabulate(a, b, createJob())
    expect(rows.reduce((sum, { cells }) => sum + cells, 0)).toBe(p.filter((own, i) => own ?? q[i]).length)
    for (const row of rows) {
      const cells = [...p.keys()].filter((i) => p[i] === row.a && q[i] === row.b)
      const area = cells.reduce((sum, i) => sum + ground.area(i % 2 ** DEPTH, i >> DEPTH, 1, 1), 0)
      expect(row.cells).toBe(cells.length)
      expect(row.area / area).toBeCloseTo(1, 8)
    }
  })
})
