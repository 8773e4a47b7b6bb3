import fs from 'node:fs'
import path from 'node:path'
import * as turf from '@turf/turf'
import { describe, expect, it } from 'vitest'
import { overlay } from '../../shared/analysis/overlay/overlay'
import { buffer, shrink } from '../../shared/analysis/shape/buffer'
import { tracePolygons } from '../../shared/analysis/shape/trace'
import { classStatistics } from '../../shared/analysis/statistics/class-statistics'
import { crossTabulate } from '../../shared/analysis/statistics/cross-tabulate'
import { mapClasses } from '../../shared/analysis/walk/descend'
import { WEB_MERCATOR, WGS84 } from '../../shared/crs/crs'
import { parseCrs } from '../../shared/crs/parse'
import { gridOver } from '../../shared/grid/choose-grid'
import { cellSize, webMercatorGrid } from '../../shared/grid/grid'
import { createJob } from '../../shared/jobs/job'
import { takeCensus } from '../../shared/region/census'
import type { RegionTree } from '../../shared/region/tree'
import { findField } from '../../shared/vector/find-field'
import type { Geometry, VectorLayer } from '../../shared/vector/layer'
import { reprojectLayer } from '../../shared/vector/reproject'
import { scratchFolder } from '../support/files'
import { seededRandom } from '../support/random'
import { treeFromCells } from '../support/rasters'
import { openLayer } from '../support/real-layers'
import { cannotRun, dataPath, runTool } from '../support/reference'
import { DISTRICTS, EXTENT, numpyFromPolygons, PYTHON, TOWNS } from '../support/towns-by-district'
import { treeOf } from '../support/tree-of'

const scratch = scratchFolder()
const job = createJob()
const total = (numbers: ArrayLike<number>) => Array.from(numbers).reduce((sum, number) => sum + number, 0)
const filledCells = (tree: RegionTree) => total(takeCensus(tree).cellsByClass.subarray(1))
const onOwnGrid = (layer: VectorLayer, field: string, depth: number) =>
  treeOf(layer, field, gridOver(layer.bounds!, { depth }, layer.crs))

function ringsOf({ coordinates, partStarts, featureStarts }: Geometry) {
  const spans = (starts: Uint32Array, index: number) =>
    Array.from({ length: starts[index + 1] - starts[index] }, (_, i) => starts[index] + i)
  return Array.from(featureStarts.subarray(1), (_, feature) =>
    spans(featureStarts, feature).map((part) =>
      spans(partStarts, part).map((v) => [coordinates[2 * v], coordinates[2 * v + 1]]),
    ),
  )
}

async function askGeos(tree: RegionTree, distance?: number) {
  const features = ringsOf((await tracePolygons(tree, 'class', job)).geometry)
  const given = { crs: tree.grid.crs!.definition, step: cellSize(tree.grid), buffer: distance, features }
  fs.writeFileSync(scratch('shapes.json'), JSON.stringify(given))
  const answers = runTool(PYTHON, path.join(__dirname, 'analysis-geos.py'), scratch('shapes.json'))
  return JSON.parse(answers) as { valid: boolean; area: number; centroid: number[]; buffered: number[] }[]
}

describe.skipIf(cannotRun('the comparison of analysis with GDAL', 'data', PYTHON))('analysis of real layers', () => {
  it('gives the overlay and the cross-tabulation of GDAL and NumPy', async () => {
    const layers = [await openLayer(TOWNS.file), await openLayer(DISTRICTS.file)]
    const grid = { extent: EXTENT, depth: 11, crs: layers[0].crs }
    const [towns, districts] = [
      await treeOf(layers[0], TOWNS.field, grid),
      await treeOf(layers[1], DISTRICTS.field, grid),
    ]
    const [program, ...words] = numpyFromPolygons(grid.depth)
    const theirs = JSON.parse(runTool(String(program), ...words))
    const { rows } = await crossTabulate(towns, districts, job)
    expect(Object.fromEntries(rows.map(({ a = 0, b = 0, cells }) => [`${a} ${b}`, cells]))).toEqual(theirs.pairs)
    expect(filledCells(await overlay(towns, districts, 'intersection', job))).toBe(theirs.sharedCells)
  })

  it.each([
    ['EPSG:26986', 1e-6],
    ['EPSG:4326', 1e-8],
    ['EPSG:3857', 1e-8],
    ['EPSG:2263', 1e-6],
    ['+proj=sinu +datum=WGS84', 1e-6],
  ])(
    'traces valid polygons with the areas and centroids of GEOS, and the lengths of Turf, in %s',
    async (crs, error) => {
      const layer = await reprojectLayer(await openLayer(DISTRICTS.file), await parseCrs(crs), job)
      const tree = await onOwnGrid(layer, DISTRICTS.field, 9)
      const [{ rows }, theirs] = [await classStatistics(tree, job), await askGeos(tree)]
      const inDegrees = ringsOf((await reprojectLayer(await tracePolygons(tree, 'class', job), WGS84, job)).geometry)
      expect(rows).toHaveLength(40)
      rows.forEach(({ area, centroid, perimeter }, i) => {
        expect(theirs[i].valid).toBe(true)
        expect(Math.abs(area / theirs[i].area - 1)).toBeLessThan(error)
        expect(centroid).toEqual(theirs[i].centroid.map((value) => expect.closeTo(value, 4)))
        // Turf measures on a sphere.
        expect(perimeter / 1000 / turf.length(turf.multiLineString(inDegrees[i]))).toBeCloseTo(1, 2)
      })
    },
  )

  it('measures the countries on a Robinson map', async () => {
    const layer = await openLayer(dataPath('real/world-110m.shp'))
    const robinson = await reprojectLayer(layer, await parseCrs('+proj=robin +datum=WGS84'), job)
    const [flat, curved] = [await onOwnGrid(layer, 'sr_adm0_a3', 13), await onOwnGrid(robinson, 'sr_adm0_a3', 13)]
    const [expected, found] = [await classStatistics(flat, job), await classStatistics(curved, job)]
    for (const country of ['BRA', 'AUS', 'CAN', 'IND', 'CHN']) {
      const [exact, meshed] = [expected, found].map(({ rows }) => rows.find(({ value }) => value === country)!.area)
      expect(meshed / exact).toBeCloseTo(1, 2)
    }
  })

  it('traces valid polygons from noise, where corners touch everywhere', async () => {
    const random = seededRandom(1)
    const grid = { ...webMercatorGrid(6), extent: [0, 0, 64, 64] as typeof EXTENT }
    const noise = treeFromCells(grid, [1, 2], () => random.pick([0, 1, 1, 1, 1, 2]))
    expect((await askGeos(noise)).map(({ valid }) => valid)).toEqual([true, true])
  })

  it("bounds each district's area, as Turf measures its source", async () => {
    const layer = await reprojectLayer(await openLayer(DISTRICTS.file), WEB_MERCATOR, job)
    const tree = await treeOf(layer, DISTRICTS.field, webMercatorGrid(18))
    const values = layer.table.column(findField(layer, DISTRICTS.field))
    const { rows } = await classStatistics(tree, job, { geometry: layer.geometry, values })
    ringsOf((await reprojectLayer(layer, WGS84, job)).geometry).forEach((rings, feature) => {
      const signed = rings.map((ring) => (turf.booleanClockwise(ring) ? 1 : -1) * turf.area(turf.polygon([ring])))
      const { areaLow, area, areaHigh } = rows.find(({ value }) => value === values[feature])!
      expect(Math.abs(total(signed))).toBeGreaterThan(areaLow)
      expect(Math.abs(total(signed))).toBeLessThan(areaHigh)
      expect(Math.abs(area / Math.abs(total(signed)) - 1)).toBeLessThan(0.02)
    })
  })

  it('buffers and shrinks as GEOS does, to within a cell', async () => {
    const districts = await onOwnGrid(await openLayer(DISTRICTS.file), DISTRICTS.field, 8)
    const state = {
      ...districts,
      legend: [1],
      ...(await mapClasses(districts, [0, ...districts.legend.map(() => 1)], '', job)),
    }
    const distance = 12_000
    const [{ buffered }] = await askGeos(state, distance)
    const results = [await buffer(state, { distance }, job), await shrink(state, { distance, from: 'empty' }, job)]
    const size = cellSize(state.grid)
    for (const [i, result] of results.entries()) {
      const [{ perimeter }] = (await classStatistics(result, job)).rows
      // GEOS measures from the sides of cells, which are half a cell nearer than their centres.
      expect(Math.abs(filledCells(result) * size * size - buffered[i])).toBeLessThan(0.6 * size * perimeter)
    }
  })
})
