import type { Crs } from '../crs/crs'
import { DataError, UsageError } from '../jobs/errors'
import type { Bounds } from './bounds'
import { coordinateTolerance, MAX_DEPTH, type Grid } from './grid'

export type Resolution = { depth: number } | { cellSize: number }

/** Sizes that differ by less than this share are the same size, written with rounding. */
const SLACK = 1e-9

/** The square grid that starts at the top left of `extent` and covers it. */
export function gridOver(extent: Bounds, resolution: Resolution, crs: Crs | null): Grid {
  const [west, south, east, north] = extent
  const longest = Math.max(east - west, north - south)
  const depth = 'depth' in resolution ? resolution.depth : depthFor(longest, resolution.cellSize)
  const side = 'depth' in resolution ? longest : resolution.cellSize * 2 ** depth
  // An edge that is already in place keeps its digits, instead of taking on the rounding of a sum.
  const noise = 2 * Number.EPSILON * Math.max(...extent.map(Math.abs))
  const keep = (given: number, computed: number): number => (Math.abs(given - computed) <= noise ? given : computed)
  return checkGrid({ extent: [west, keep(south, north - side), keep(east, west + side), north], depth, crs })
}

/** A grid whose cells hold all of `bounds`, also what lies on its east or south side, as points and lines may. */
export function gridAround(bounds: Bounds, resolution: Resolution, crs: Crs | null): Grid {
  const [west, south, east, north] = bounds
  const longest = Math.max(east - west, north - south) || 1
  const size = 'cellSize' in resolution ? resolution.cellSize : longest / Math.max(2 ** resolution.depth - 1, 1)
  return gridOver([west - size / 2, south - size / 2, east + size / 2, north + size / 2], resolution, crs)
}

/** The least depth at which cells of at most `cellSize` span `length`. */
export function depthFor(length: number, cellSize: number): number {
  const depth = Math.max(0, Math.ceil(Math.log2(length / cellSize) - SLACK))
  if (depth <= MAX_DEPTH) return depth
  const smallest = Number(((1.01 * length) / 2 ** MAX_DEPTH).toPrecision(3))
  throw new UsageError(
    `A cell size of ${cellSize} needs depth ${depth}, and the limit is ${MAX_DEPTH}. ` +
      `Use a cell size of ${smallest} or more, or a smaller extent.`,
  )
}

function checkGrid(grid: Grid): Grid {
  const [west, , east] = grid.extent
  if (!Number.isFinite(east - west)) throw new DataError('The extent is too large to compute with. Give a smaller one.')
  if (coordinateTolerance(grid) < 1 / 64) return grid
  throw new DataError(
    `At depth ${grid.depth} the cells would be smaller than coordinates near ${west} can express. Use a smaller depth.`,
  )
}
