import { cellSize, type Block, type Grid } from '../grid/grid'
import type { Value } from '../vector/attribute-table'
import { featureCount, type Geometry } from '../vector/layer'
import { cancelDoubledEdges } from './cancel-doubled-edges'
import { classify, type Classes } from './classify'
import { inPieces, loadKernel, type RasterKernel } from './kernel'
import { layoutOf, setLayout, type Layout } from './layout'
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
  layout: Layout
  /** Holds the edges. */
  kernel: RasterKernel
  classes: Classes
  /** Features that reach past the grid. */
  featuresOutside: number
}

export function planRasterizing({ geometry, values, grid, rule, overlap, quadrant }: RasterizeRequest): Plan {
  const layout = layoutOf(grid, geometry.type === 'polygon' ? rule : 'stroke', quadrant)
  const kernel = loadKernel()
  const { run } = kernel
  setLayout(run, layout)
  placeVertices(kernel, geometry, grid, layout)

  let featuresOutside = 0
  run.startPicking(geometry.type === 'point', geometry.type === 'polygon')
  inPieces(featureCount(geometry), 8, (start, end) => (featuresOutside += run.pickFeatures(start, end)))

  const classes = classify(values, overlap)
  kernel.put(run.layerClasses, classes.ofFeature)
  if (classes.ranks) kernel.put(run.layerRanks, classes.ranks)
  return { layout, kernel, classes, featuresOutside }
}

function placeVertices(kernel: RasterKernel, source: Geometry, grid: Grid, { coverage, tolerance }: Layout): void {
  const { run } = kernel
  const [west, , , north] = grid.extent
  kernel.put(run.vertices, source.coordinates)
  inPieces(source.coordinates.length / 2, 1 << 14, (start, end) =>
    run.moveToGrid(start, end, west, north, cellSize(grid)),
  )

  const placed = { ...source, coordinates: kernel.view(run.vertices, Float64Array) }
  // An edge that is walked twice bounds no area. Crossings cancel by themselves; the cells that it passes do not.
  const geometry = coverage === 'touched' || coverage === 'inside' ? cancelDoubledEdges(placed, tolerance) : placed
  if (geometry !== placed) kernel.put(run.vertices, geometry.coordinates)
  kernel.put(run.partStarts, geometry.partStarts)
  kernel.put(run.featureStarts, geometry.featureStarts)
}
