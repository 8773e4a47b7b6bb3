import type { Block, Grid } from '../grid/grid'
import type { Value } from '../vector/attribute-table'
import type { Geometry } from '../vector/layer'
import { windowOf } from './cell-window'
import { classify, type Classes } from './classify'
import { placeEdges, type PlacedEdges } from './place-edges'
import type { Coverage, OverlapRule } from './rules'

export interface RasterizeRequest {
  /** In the grid's CRS. */
  geometry: Geometry
  /** One for each feature. */
  values: readonly Value[]
  grid: Grid
  rule: Coverage
  overlap: OverlapRule
  /** Leaves the rest of the grid empty. Positions are still those of the whole grid, so parts join without a seam. */
  quadrant?: Block
}

/** A request with its edges on the grid and its features in classes: all that rasterizing and estimating share. */
export interface Plan {
  placed: PlacedEdges
  classes: Classes
}

export function planRasterizing({ geometry, values, grid, rule, overlap, quadrant }: RasterizeRequest): Plan {
  const window = windowOf(quadrant ?? { col: 0, row: 0, level: grid.depth })
  return {
    placed: placeEdges(geometry, grid, window, geometry.type === 'polygon' ? rule : 'stroke'),
    classes: classify(values, overlap),
  }
}
