import type { Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import { estimateNodes, refusalFor } from '../rasterize/estimate-nodes'
import { planRasterizing } from '../rasterize/plan'
import type { VectorLayer } from '../vector/layer'
import { CONVERT_PARAMETERS } from './convert-parameters'
import { checkSettings, type RawSettings } from './parameter'
import { prepareConversion } from './prepare-conversion'
import { cellSize } from '../grid/grid'

export interface ConversionEstimate {
  grid: Grid
  cellMetres: number | null
  leaves: number
  bytes: number
  refusal: string | null
}

export async function estimateConversion(
  layer: VectorLayer,
  settings: RawSettings,
  job: Job,
  snap?: Grid,
): Promise<ConversionEstimate> {
  const conversion = await prepareConversion(layer, checkSettings(CONVERT_PARAMETERS, settings), snap, job)
  const { grid } = conversion
  const nodes = estimateNodes(planRasterizing(conversion))
  return {
    grid,
    cellMetres: grid.crs && cellSize(grid) * grid.crs.metresPerUnit,
    leaves: 3 * nodes + 1,
    bytes: 4 * Int32Array.BYTES_PER_ELEMENT * nodes,
    refusal: refusalFor(nodes, grid.depth),
  }
}
