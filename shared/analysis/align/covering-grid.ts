import { cellSize, type Grid } from '../../grid/grid'
import type { CellRange } from '../walk/cell-range'

/**
 * A grid that covers a range of another's cells, and whose cells nest with them: each is split `finer` times. It keeps
 * the extent if that will do, unless told to `crop`. Its depth may be past the limit.
 */
export function coveringGrid(grid: Grid, range: CellRange, finer = 0, crop = false): Grid {
  const { left, top, right, bottom } = range
  const fits = Math.min(left, top) >= 0 && Math.max(right, bottom) <= 2 ** grid.depth
  if (fits && !crop) return { ...grid, depth: grid.depth + finer }
  const size = cellSize(grid)
  const depth = Math.max(0, Math.ceil(Math.log2(Math.max(right - left, bottom - top))))
  for (let side = 2 ** depth; ; side *= 2) {
    // The rounder the shift, the larger the blocks that stay whole.
    for (let step = side; step >= Math.max(1, 2 ** -finer); step /= 2) {
      const [col, row] = [Math.floor(left / step) * step, Math.floor(top / step) * step]
      if (col + side < right || row + side < bottom) continue
      const [west, north] = [grid.extent[0] + col * size, grid.extent[3] - row * size]
      const extent: Grid['extent'] = [west, north - side * size, west + side * size, north]
      return { extent, depth: Math.round(Math.log2(side)) + finer, crs: grid.crs }
    }
  }
}
