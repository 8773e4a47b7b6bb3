import { EARTH_RADIUS, WEB_MERCATOR, type Crs } from '../crs/crs'
import { sameBounds, type Bounds } from './bounds'

/** Two 26-bit coordinates interleave into 52 bits, which a double holds exactly. */
export const MAX_DEPTH = 26

/** A square of 2^depth cells a side. Column 0, row 0 is the top left. */
export interface Grid {
  extent: Bounds
  depth: number
  crs: Crs | null
}

/** A square of 2^level cells a side, named by its top-left cell. */
export interface Block {
  col: number
  row: number
  level: number
}

/** Metres from the origin to each edge of the world tile grid. */
const MERCATOR_HALF_SIDE = Math.PI * EARTH_RADIUS

export function webMercatorGrid(depth: number): Grid {
  const half = MERCATOR_HALF_SIDE
  return { extent: [-half, -half, half, half], depth, crs: WEB_MERCATOR }
}

/** Whether blocks are map tiles and depth is zoom. */
export function isWebMercatorGrid({ extent, crs }: Grid): boolean {
  const world = webMercatorGrid(0).extent
  return crs?.epsg === WEB_MERCATOR.epsg && sameBounds(extent, world)
}

/** The side of one cell, in the units of the CRS. */
export function cellSize({ extent, depth }: Grid): number {
  return (extent[2] - extent[0]) / 2 ** depth
}

/** In cells: how far rounding can move a coordinate on its way from decimal text to a position on this grid. */
export function coordinateTolerance(grid: Grid): number {
  return (4 * Number.EPSILON * Math.max(...grid.extent.map(Math.abs))) / cellSize(grid)
}

export function blockBounds(grid: Grid, { col, row, level }: Block): Bounds {
  const size = cellSize(grid)
  const [west, , , north] = grid.extent
  const side = 1 << level
  return [west + col * size, north - (row + side) * size, west + (col + side) * size, north - row * size]
}

/** The cell that holds a point, or null outside the grid. A cell owns its west and north sides. */
export function cellAt(grid: Grid, x: number, y: number): Block | null {
  const size = cellSize(grid)
  const col = Math.floor((x - grid.extent[0]) / size)
  const row = Math.floor((grid.extent[3] - y) / size)
  const side = 1 << grid.depth
  return col >= 0 && col < side && row >= 0 && row < side ? { col, row, level: 0 } : null
}
