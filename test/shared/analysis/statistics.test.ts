import { describe, expect, it } from 'vitest'
import { classStatistics } from '../../../shared/analysis/statistics/class-statistics'
import { parseCrs } from '../../../shared/crs/parse'
import { webMercatorGrid, type Grid } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { rasterize } from '../../../shared/rasterize/rasterize'
import { box, geometryOf } from '../../support/geometry'
import { treeFromCells, unitGrid } from '../../support/rasters'
import { centresOf, degreeGrid, forSeeds, neighboursOf, smallTree, valuesOf } from './cases'

async function measureWhole(grid: Grid) {
  const tree = { ...treeFromCells(unitGrid(0), [1], () => 1), grid }
  return (await classStatistics(tree, createJob())).rows[0]
}

describe('class statistics', () => {
  it('agree with counting cells', () =>
    forSeeds(60, async (random) => {
      const tree = smallTree(random)
      const [values, side, centres] = [valuesOf(tree), 1 << tree.grid.depth, centresOf(tree.grid)]
      const all = values.map((_, cell) => cell)
      const [four, eight] = ([4, 8] as const).map((n) => all.map((cell) => neighboursOf(cell, side, n)))
      const expected = tree.legend
        .filter((value) => values.includes(value))
        .map((value) => {
          const isOwn = (cell: number) => values[cell] === value
          const own = all.filter(isOwn)
          const mean = (axis: number) => own.reduce((sum, cell) => sum + centres[cell][axis], 0) / own.length
          return {
            value,
            cells: own.length,
            area: own.length,
            areaLow: own.filter((cell) => eight[cell].every(isOwn)).length,
            areaHigh: all.filter((cell) => isOwn(cell) || eight[cell].some(isOwn)).length,
            perimeter: own.flatMap((cell) => four[cell]).filter((cell) => !isOwn(cell)).length,
            centroid: [expect.closeTo(mean(0), 9), expect.closeTo(mean(1), 9)],
          }
        })
      expect(await classStatistics(tree, createJob())).toEqual({ unit: null, bounds: 'border-cells', rows: expected })
    }))

  it('give a cell that two polygons touch to the upper bound of both', async () => {
    const geometry = geometryOf([[box(0.2, 0, 3.4, 8)], [box(3.4, 0, 8, 8)]])
    const [grid, values] = [unitGrid(3), ['west', 'east']]
    const nodes = await rasterize({ geometry, values, grid, rule: 'center', overlap: 'last' }, createJob())
    const tree = { ...treeFromCells(grid, [], () => 0), ...nodes }
    expect(await classStatistics(tree, createJob(), { geometry, values })).toMatchObject({
      bounds: 'polygons',
      rows: [
        { value: 'east', areaLow: 32, area: 40, areaHigh: 40 },
        { value: 'west', areaLow: 16, area: 24, areaHigh: 32 },
      ],
    })
  })

  it('measure the WGS 84 ellipsoid, and nothing beyond its poles', async () => {
    const world = await measureWhole(degreeGrid(-180, 90, 360, 20))
    expect(world.area / 510_065_621.724e6).toBeCloseTo(1, 9)
    // Two meridians from pole to pole, each of two quadrants.
    const octant = await measureWhole(degreeGrid(0, 90, 90, 10))
    expect(octant.perimeter / (2 * 10_001_965.729 + 10_018_754.171)).toBeCloseTo(1, 6)
  })

  it('give a tile the same measures in degrees and in web-mercator', async () => {
    const north = 66.51326044311186
    const half = webMercatorGrid(0).extent[2]
    const tile = await measureWhole({ ...webMercatorGrid(12), extent: [0, 0, half / 2, half / 2] })
    const degrees = await measureWhole(degreeGrid(0, north, north, 12))
    expect(tile.area / 90 / (degrees.area / north)).toBeCloseTo(1, 9)
  })

  it("undo a projection's scale", async () => {
    const utm = await measureWhole({
      extent: [499e3, 4600e3, 501e3, 4602e3],
      depth: 9,
      crs: await parseCrs('EPSG:32619'),
    })
    expect(utm.area / (2000 / 0.9996) ** 2).toBeCloseTo(1, 7)
    expect(utm.perimeter / (8000 / 0.9996)).toBeCloseTo(1, 7)
  })
})
