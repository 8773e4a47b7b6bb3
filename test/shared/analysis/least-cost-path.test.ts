import { describe, expect, it } from 'vitest'
import { parseClassRules } from '../../../shared/analysis/overlay/class-rules'
import { leastCostPath } from '../../../shared/analysis/routes/least-cost-path'
import { createJob } from '../../../shared/jobs/job'
import type { RegionTree } from '../../../shared/region/tree'
import { denseClasses, randomTree, treeFromCells, unitGrid } from '../../support/rasters'
import { centresOf, degreeGrid, forSeeds, lookUp } from './cases'

const COSTS = [2, 1, 10, Infinity]
const RULES = parseClassRules('empty -> 2; road -> 1; marsh -> 10; wall -> impassable')
const LEGEND = ['road', 'marsh', 'wall']
type Point = [number, number]
const route = (tree: RegionTree, from: Point, to: Point, costs = RULES) =>
  leastCostPath(tree, { from, to, costs }, createJob())

/** The cheapest way from cell to cell by eight moves, found by relaxing until nothing changes. */
function denseTotals(tree: RegionTree, start: number) {
  const side = 1 << tree.grid.depth
  const costs = Float64Array.from(denseClasses(tree, tree.grid.depth), (number) => COSTS[number])
  const totals = costs.map((_, cell) => (cell === start ? 0 : Infinity))
  const waiting = new Set([start])
  for (const cell of waiting) {
    waiting.delete(cell)
    for (let move = 0; move < 9; move++) {
      const [dx, dy] = [(move % 3) - 1, Math.floor(move / 3) - 1]
      const [col, next] = [(cell % side) + dx, cell + dx + dy * side]
      if (col < 0 || col >= side || Math.min(costs[cell + dx], costs[cell + dy * side]) === Infinity) continue
      const total = totals[cell] + ((dx && dy ? Math.SQRT2 : 1) * (costs[cell] + costs[next])) / 2
      if (!(total < totals[next] - 1e-9)) continue
      totals[next] = total
      waiting.add(next)
    }
  }
  return { costs, totals }
}

describe('the least-cost path', () => {
  it('costs what its line costs, and is close to the best on a dense raster', async () => {
    const ratios: number[] = []
    await forSeeds(8, async (random, seed) => {
      const tree = randomTree(random, unitGrid(seed % 2 ? 5 : 7), LEGEND)
      const [centres, inTree] = [centresOf(tree.grid), lookUp(tree)]
      const start = random.integer(0, centres.length - 1)
      const { costs, totals } = denseTotals(tree, start)
      for (let trial = 0; trial < 3; trial++) {
        const end = random.integer(0, centres.length - 1)
        const found = route(tree, centres[start], centres[end])
        if (totals[end] === Infinity || costs[start] === Infinity) {
          await expect(found).rejects.toThrow(/impassable|No path/)
          continue
        }
        const { cost, line } = await found
        ratios.push(cost / totals[end])
        const xy = line.geometry.coordinates
        let sampled = 0
        for (let i = 0; i + 2 < xy.length; i += 2) {
          const [dx, dy] = [xy[i + 2] - xy[i], xy[i + 3] - xy[i + 1]]
          for (let t = 1 / (1000 * Math.PI); t < 1; t += 1 / 1000) {
            const value = inTree([xy[i] + t * dx, xy[i + 1] + t * dy])
            sampled += (COSTS[LEGEND.indexOf(String(value)) + 1] * Math.hypot(dx, dy)) / 1000
          }
        }
        expect(sampled / cost).toBeCloseTo(1, 1)
      }
    })
    expect(ratios.length).toBeGreaterThan(10)
    expect(Math.max(...ratios)).toBeLessThan(1.05)
    expect(Math.min(...ratios)).toBeGreaterThan(0.85)
  })

  it('is straight on even ground, at any depth', async () => {
    const tree = { ...treeFromCells(unitGrid(0), LEGEND, () => 1), grid: unitGrid(24) }
    const { line, cost } = await route(tree, [1e6, 1e6], [4e6, 5e6])
    expect([...line.geometry.coordinates]).toEqual([1e6, 1e6, 4e6, 5e6])
    expect(cost).toBeCloseTo(5e6, 3)
  })

  it('is measured on the ground', async () => {
    const tree = { ...treeFromCells(unitGrid(0), LEGEND, () => 2), grid: degreeGrid(0, 1, 2, 10) }
    const { cost, length } = await route(tree, [0.5, 0], [1.5, 0])
    expect([cost / 10, length]).toEqual([expect.closeTo(111_319.49, 0), expect.closeTo(111_319.49, 0)])
  })

  it('does not slip through a diagonal wall, and says what is wrong', async () => {
    const tree = treeFromCells(unitGrid(3), LEGEND, (col, row) => (col === row ? 3 : 1))
    await expect(route(tree, [0.5, 0.5], [7.5, 7.5])).rejects.toThrow('No path')
    await expect(route(tree, [0.5, 7.5], [1, 1])).rejects.toThrow('The start (0.5, 7.5) is on an impassable')
    await expect(route(tree, [1, 1], [9, 1])).rejects.toThrow('The end (9, 1) is outside')
    await expect(route(tree, [1, 1], [2, 1], parseClassRules('* -> -1'))).rejects.toThrow('a number from 0 up')
  })
})
