import { groundScale, linkToEarth } from '../crs/earth-link'
import { cellSize, type Grid } from '../grid/grid'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { estimateNodes, refusalFor } from '../rasterize/estimate-nodes'
import { planRasterizing } from '../rasterize/plan'
import type { VectorLayer } from '../vector/layer'
import { CONVERT_PARAMETERS } from './convert-parameters'
import { checkSettings, type RawSettings } from './parameter'
import { prepareConversion } from './prepare-conversion'

export interface Estimate {
  grid: Grid
  /** The side of a cell on the ground at the layer's middle, in metres; null without a CRS. */
  cellMetres: number | null
  /** Expected leaves, the empty ones included. */
  leaves: number
  /** Expected memory for the tree. */
  bytes: number
  /** Why the job would be refused, if it would. */
  refusal: string | null
}

export async function estimateConversion(
  layer: VectorLayer,
  settings: RawSettings,
  job: Job,
  snap?: Grid,
): Promise<Estimate> {
  const conversion = await prepareConversion(layer, checkSettings(CONVERT_PARAMETERS, settings), snap, job)
  const { grid } = conversion
  const nodes = await estimateNodes(await planRasterizing(conversion, job), job)
  return {
    grid,
    cellMetres: await cellOnGround(grid, conversion.layer),
    leaves: 3 * nodes + 1,
    bytes: 4 * Int32Array.BYTES_PER_ELEMENT * nodes,
    refusal: refusalFor(nodes, grid.depth),
  }
}

async function cellOnGround(grid: Grid, { bounds }: VectorLayer): Promise<number | null> {
  if (!grid.crs) return null
  const [west, south, east, north] = bounds ?? grid.extent
  const link = await linkToEarth(grid.crs).catch((error: unknown) => {
    if (error instanceof DataError) return null
    throw error
  })
  const scale = link && groundScale(link, [(west + east) / 2, (south + north) / 2])
  return cellSize(grid) * (scale ?? grid.crs.metresPerUnit)
}
