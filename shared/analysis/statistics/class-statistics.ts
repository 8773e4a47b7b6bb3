import { cellSize } from '../../grid/grid'
import type { Job } from '../../jobs/job'
import { EMPTY, type RegionTree } from '../../region/tree'
import type { Value } from '../../vector/attribute-table'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { forEachContact } from '../walk/contacts'
import { countUp } from '../../jobs/in-runs'
import { forEachLeaf } from '../walk/descend'
import { doubtFromBorders, doubtFromPolygons, type SourcePolygons } from './area-bounds'

export interface ClassRow {
  value: Value
  cells: number
  area: number
  areaLow: number
  areaHigh: number
  /** Along the sides of cells, so a slanting border counts up to √2 times its straight length. */
  perimeter: number
  /** The mean of the cells' centres, in the grid's CRS. */
  centroid: [x: number, y: number]
}

export interface ClassStatistics {
  /** Of lengths, and squared of areas. Null for the units of a grid with no CRS. */
  unit: Ground['unit']
  /** Where `areaLow` and `areaHigh` come from. */
  bounds: keyof typeof BOUNDS_EXPLAINED
  /** Each class that has a cell, or that the source polygons touch one with; its centroid is then NaN. */
  rows: ClassRow[]
}

export const BOUNDS_EXPLAINED = {
  polygons: 'The bounds are exact: they are the areas that the inside and touched rules give for the source polygons.',
  'border-cells':
    'The bounds are estimated from the cells on either side of each border, and miss features smaller than a cell.',
}

export async function classStatistics(tree: RegionTree, job: Job, source?: SourcePolygons): Promise<ClassStatistics> {
  const { grid, legend } = tree
  const ground = await groundOf(grid, job)
  const [cells, areas, perimeters, sumX, sumY] = Array.from({ length: 5 }, () => new Float64Array(legend.length + 1))
  await forEachLeaf(tree, 'Measuring areas', job, (own, col, row, level) => {
    if (own === EMPTY) return
    const side = 1 << level
    cells[own] += side * side
    areas[own] += ground.area(col, row, side, side)
    sumX[own] += side * side * (col + side / 2)
    sumY[own] += side * side * (row + side / 2)
  })
  await forEachContact(tree, 4, 'Measuring perimeters', job, (own, other, x0, y0, x1, y1) => {
    if (own === other) return
    const length = ground.length(x0, y0, x1, y1)
    perimeters[own] += length
    perimeters[other] += length
  })
  const exact = source?.geometry.type === 'polygon'
  const { less, more } = await (exact
    ? doubtFromPolygons(tree, source, ground, job)
    : doubtFromBorders(tree, ground, job))

  const size = cellSize(grid)
  const rows: ClassRow[] = []
  await countUp(legend.length, 'Listing classes', job, (index) => {
    const own = index + 1
    if (cells[own] === 0 && more[own] === 0) return
    rows.push({
      value: legend[index],
      cells: cells[own],
      area: areas[own],
      areaLow: Math.max(0, areas[own] - less[own]),
      areaHigh: areas[own] + more[own],
      perimeter: perimeters[own],
      centroid: [grid.extent[0] + (size * sumX[own]) / cells[own], grid.extent[3] - (size * sumY[own]) / cells[own]],
    })
  })
  return { unit: ground.unit, bounds: exact ? 'polygons' : 'border-cells', rows }
}
