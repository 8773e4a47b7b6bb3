import { describe, expect, it } from 'vitest'
import { pointsPerBlock } from '../../../shared/analysis/points/points-per-block'
import { createJob } from '../../../shared/jobs/job'
import { box, layerOf, type Point } from '../../support/geometry'
import { unitGrid } from '../../support/rasters'
import { forSeeds } from './cases'

const grid = unitGrid(5)

describe('points per block', () => {
  it('match a count of the points in each square, and publish no small count', () =>
    forSeeds(80, async (random) => {
      const spread = random.pick([2, 12, 40])
      const points = Array.from({ length: random.integer(0, 150) }, (): Point => [
        random.between(0, spread),
        random.between(0, spread),
      ])
      const values = points.map((_, i) => (i % 7 === 3 ? null : random.integer(-5, 50)))
      const [minimum, rest] = [random.integer(1, 6), random.pick(['merge', 'withhold'] as const)]
      const source = layerOf(
        points.map((point) => [[point]]),
        'point',
        values,
      )
      const { layer, withheld } = await pointsPerBlock(source, { grid, field: 'value', minimum, rest }, createJob())

      const within = (west: number, north: number, side: number) =>
        values.filter((_, i) => {
          const [x, y] = points[i]
          return x >= west && x < west + side && y <= north && y > north - side
        })
      const [levels, areas, counts, sums, means] = layer.table.fields.map((_, index) => layer.table.column(index))
      let published = 0
      levels.forEach((level, i) => {
        const [[west, north], side] = [layer.geometry.coordinates.subarray(10 * i), 2 ** Number(level)]
        const inside = within(west, north, side)
        const known = inside.filter((value) => value !== null)
        const sum = known.length < minimum ? null : known.reduce((total, value) => total + value)
        expect([areas[i], counts[i], sums[i], means[i]]).toEqual([
          side * side,
          inside.length,
          sum,
          sum && sum / known.length,
        ])
        expect(inside.length).toBeGreaterThanOrEqual(minimum)
        published += inside.length
        // A block is as small as the rule allows, unless it is a full bucket or its points share a cell.
        const quarters = [0, 1, 2, 3].map(
          (q) => within(west + ((q & 1) * side) / 2, north - ((q >> 1) * side) / 2, side / 2).length,
        )
        if (level === 0 || inside.length === minimum || quarters.includes(inside.length)) return
        expect(rest === 'merge' ? Math.min(...quarters.filter(Boolean)) : Math.max(...quarters)).toBeLessThan(minimum)
      })
      const onGrid = within(0, 32, 32).length
      expect(published + withheld).toBe(onGrid)
      if (rest === 'merge') expect(withheld).toBe(onGrid < minimum ? onGrid : 0)
    }))

  it('refuse polygons, and a field of text', async () => {
    await expect(pointsPerBlock(layerOf([[box(0, 0, 1, 1)]]), { grid }, createJob())).rejects.toThrow('holds polygons')
    const named = layerOf([[[[1, 1]]]], 'point', ['well'])
    await expect(pointsPerBlock(named, { grid, field: 'value' }, createJob())).rejects.toThrow('does not hold numbers')
  })
})
