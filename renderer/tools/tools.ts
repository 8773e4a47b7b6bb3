import { info } from '../../shared/operations/info'
import { OPERATIONS } from '../../shared/operations/operations'
import { reproject } from '../../shared/operations/reproject'
import { QUERY_TOOLS } from './queries-tools'
import { PROJECTION_TOOLS } from './projection-tools'
import { ANALYSIS_TOOLS } from './analysis-tools'
import { RASTERIZE } from './rasterize'
import type { Tool } from './tool'

const REFINED: readonly Tool[] = [
  RASTERIZE,
  { operation: reproject, nameOutput: (input) => `${input} reprojected` },
  ...QUERY_TOOLS,
  ...PROJECTION_TOOLS,
  ...ANALYSIS_TOOLS,
]

/** Every operation but `info`, whose report is the Details tab, and those that have a workspace of their own. */
export const TOOLS: readonly Tool[] = OPERATIONS.filter(({ name, workspace }) => name !== info.name && !workspace).map(
  (operation) => REFINED.find((tool) => tool.operation.name === operation.name) ?? { operation },
)
