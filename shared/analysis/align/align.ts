import { sameCrs } from '../../crs/crs'
import { sameBounds } from '../../grid/bounds'
import { cellSize, coordinateTolerance, isWebMercatorGrid, MAX_DEPTH, type Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { unitSymbol } from '../../jobs/wording'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { occupiedRange, rangeAround, sharedRange, wholeGrid, type CellRange } from '../walk/cell-range'
import { coveringGrid } from './covering-grid'
import { linkGrids, type MoveCells, type Placed } from './grid-link'
import { regrid, warp } from './resample'

/** Where a result can hold something: where both layers do, where the first does, or where either does. */
export type Needed = 'both' | 'first' | 'either'

/** The second layer as the first one's grid sees it. */
interface Footprint {
  range: CellRange
  cellSize: number
}

/**
 * Puts two layers on one grid, and warns how. That grid is in the first layer's CRS and nests with its cells, so the
 * first layer is kept exactly. It is no coarser than either layer, and covers what is `needed`.
 */
export async function align(a: RegionTree, b: RegionTree, needed: Needed, job: Job): Promise<[RegionTree, RegionTree]> {
  if (!a.grid.crs !== !b.grid.crs) {
    const [lost, known] = a.grid.crs ? [b, a] : [a, b]
    throw new DataError(
      `${lost.name} has no CRS and ${known.name} is in ${known.grid.crs?.name}, so they cannot be matched. ` +
        `Say which CRS ${lost.name} is in, for example by converting it with --crs.`,
    )
  }
  const oneCrs = sameCrs(a.grid.crs, b.grid.crs)
  if (oneCrs && a.grid.depth === b.grid.depth && sameBounds(a.grid.extent, b.grid.extent)) {
    return [a, b]
  }
  const own = (await occupiedRange(a, job)) ?? wholeGrid(a.grid.depth)
  const other = await occupiedRange(b, job)
  const blank: RegionTree = { ...b, grid: a.grid, root: EMPTY_LEAF, children: new Int32Array(0) }
  if (!other) return [a, blank]
  const [first, second] = [place(a.grid, own), place(b.grid, other)]
  const footprint = await footprintOf(other, await linkGrids(second, first, job), oneCrs, job)
  if (!footprint) {
    job.warn(`${b.name} lies where ${a.grid.crs?.name}, the CRS of ${a.name}, does not reach, so it is left out.`)
    return [a, blank]
  }
  const shared = sharedRange(own, footprint.range)
  if (!shared && needed !== 'either') return [a, blank]

  let range = needed === 'either' ? rangeAround(own, footprint.range) : needed === 'both' && shared ? shared : own
  if (isWebMercatorGrid(a.grid)) range = sharedRange(range, wholeGrid(a.grid.depth)) ?? own
  const wanted = Math.max(0, Math.ceil(-Math.log2(footprint.cellSize) - 1e-6))
  let finer = wanted
  let grid = coveringGrid(a.grid, range, finer)
  for (; grid.depth > MAX_DEPTH; finer--) grid = coveringGrid(a.grid, range, finer, true)

  const how = !oneCrs
    ? `was reprojected from ${b.grid.crs?.name} by cell centre`
    : nestsIn(b.grid, grid)
      ? 'was aligned exactly, since the grids nest'
      : 'was resampled by cell centre'
  const size = `${Number(cellSize(grid).toPrecision(6))}${grid.crs ? ` ${unitSymbol(grid.crs.unit)}` : ''}`
  const moved = grid.extent.some((edge, i) => edge !== a.grid.extent[i])
  job.warn(
    `${a.name} and ${b.name} are on different grids. ${b.name} ${how}, and ${a.name} ` +
      `${nestsIn(a.grid, grid) ? 'was kept exactly' : 'was resampled by cell centre'}. The result has depth ` +
      `${grid.depth} and a cell size of ${size}, on ${moved ? 'a new extent' : `the extent of ${a.name}`}.`,
  )
  if (finer < wanted - 1) job.warn(`Finer cells would need a depth above ${MAX_DEPTH}, so some detail is lost.`)
  const resampled = oneCrs
    ? await regrid(b, grid, job)
    : await warp(b, grid, await linkGrids({ ...first, grid }, second, job), job)
  return [await regrid(a, grid, job), resampled]
}

function place(grid: Grid, { left, right }: CellRange): Placed {
  return { grid, middle: grid.extent[0] + (cellSize(grid) * (left + right)) / 2 }
}

/** Whether each cell of `coarse` is made of whole cells of `fine`. */
function nestsIn(coarse: Grid, fine: Grid): boolean {
  const size = cellSize(fine)
  const tolerance = 4 * Math.max(coordinateTolerance(fine), 1e-7)
  const isWhole = (length: number): boolean => Math.abs(length / size - Math.round(length / size)) <= tolerance
  const [west, , east, north] = coarse.extent
  const perCell = Math.round((east - west) / size) / 2 ** coarse.depth
  return Number.isInteger(perCell) && [west - fine.extent[0], east - west, north - fine.extent[3]].every(isWhole)
}

/** Moves a lattice over a range of cells. Null if none of it arrives. */
async function footprintOf(range: CellRange, move: MoveCells, straight: boolean, job: Job): Promise<Footprint | null> {
  const steps = straight ? 1 : 64
  const [dx, dy] = [(range.right - range.left) / steps, (range.bottom - range.top) / steps]
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  const sizes: number[] = []
  for (let j = 0; j <= steps; j++) {
    for (let i = 0; i <= steps; i++) {
      await job.checkpoint('Matching the grids', j / (steps + 1))
      const [col, row] = [range.left + i * dx, range.top + j * dy]
      // A long step keeps rounding out of the ratio between two straight grids.
      const step = straight ? 2 ** 20 : 0.5
      const points = Float64Array.of(col, row, col + step, row, col, row + step)
      move(points)
      const [x, y, eastX, eastY, southX, southY] = points
      if (Number.isNaN(x)) continue
      left = Math.min(left, x)
      right = Math.max(right, x)
      top = Math.min(top, y)
      bottom = Math.max(bottom, y)
      const size = Math.min(Math.hypot(eastX - x, eastY - y), Math.hypot(southX - x, southY - y)) / step
      if (size > 0) sizes.push(size)
    }
  }
  if (sizes.length === 0) return null
  // Sides bulge a little between samples, and where some samples are lost the edge may be a whole step further.
  const share = sizes.length < (steps + 1) ** 2 ? 2 / steps : 1 / steps ** 2
  const margin = straight ? -1e-6 : share * Math.max(right - left, bottom - top)
  const [low, high] = [(edge: number) => Math.floor(edge - margin), (edge: number) => Math.ceil(edge + margin)]
  return {
    range: { left: low(left), top: low(top), right: high(right), bottom: high(bottom) },
    cellSize: sizes.sort((p, q) => p - q)[sizes.length >> 1],
  }
}
