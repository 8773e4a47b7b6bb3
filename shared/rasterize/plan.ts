import { cellSize, type Block, type Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import type { Value } from '../vector/attribute-table'
import { batchesOf } from '../vector/batches'
import type { Geometry } from '../vector/layer'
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
  edgeCount: number
  classes: Classes
  /** Features that reach past the grid. */
  featuresOutside: number
}

/** A batch of this many vertices stays in the cache, and only the edges that matter are kept from it. */
const BATCH_VERTICES = 1 << 14

export async function planRasterizing(request: RasterizeRequest, job: Job): Promise<Plan> {
  const { geometry, values, grid, rule, overlap, quadrant } = request
  const layout = layoutOf(grid, geometry.type === 'polygon' ? rule : 'stroke', quadrant)
  const kernel = loadKernel()
  const { run } = kernel
  setLayout(run, layout)
  run.startPicking(geometry.coordinates.length / 2, geometry.type === 'point', geometry.type === 'polygon')
  // An edge that is walked twice bounds no area. Crossings cancel by themselves; the cells that it passes do not.
  const scratch = ['touched', 'inside'].includes(layout.coverage) && new Float64Array(8 * BATCH_VERTICES)
  let featuresOutside = 0
  for (const { firstFeature, batch } of batchesOf(geometry, BATCH_VERTICES)) {
    await job.checkpoint('Placing', firstFeature / values.length)
    placeBatch(kernel, batch, grid)
    if (scratch) dropDoubledEdges(kernel, batch, layout.tolerance, scratch)
    featuresOutside += run.pickBatch(firstFeature)
  }

  const classes = await classify(values, overlap, job)
  kernel.put(run.layerClasses, classes.ofFeature)
  if (classes.ranks) kernel.put(run.layerRanks, classes.ranks)
  const edgeCount = kernel.view(run.picked, BigUint64Array).length
  return { layout, kernel, edgeCount, classes, featuresOutside }
}

function placeBatch(kernel: RasterKernel, batch: Geometry, grid: Grid): void {
  const [west, , , north] = grid.extent
  putBatch(kernel, batch)
  inPieces(batch.coordinates.length / 2, BATCH_VERTICES, (start, end) =>
    kernel.run.moveToGrid(start, end, west, north, cellSize(grid)),
  )
}

function dropDoubledEdges(kernel: RasterKernel, batch: Geometry, tolerance: number, scratch: Float64Array): void {
  const { run } = kernel
  run.listParallels()
  const placed = { ...batch, coordinates: kernel.view(run.batch, Float64Array) }
  const rest = cancelDoubledEdges(placed, kernel.view(run.parallels, Int32Array), tolerance, scratch)
  if (rest !== placed) putBatch(kernel, rest)
}

function putBatch(kernel: RasterKernel, { coordinates, partStarts, featureStarts }: Geometry): void {
  kernel.put(kernel.run.batch, coordinates)
  kernel.put(kernel.run.partStarts, partStarts)
  kernel.put(kernel.run.featureStarts, featureStarts)
}
