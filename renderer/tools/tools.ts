import { info } from '../../shared/operations/info'
import { OPERATIONS } from '../../shared/operations/operations'
import { reproject } from '../../shared/operations/reproject'
import { RASTERIZE } from './rasterize'
import type { Tool } from './tool'

const REFINED: readonly Tool[] = [RASTERIZE, { operation: reproject, nameOutput: (input) => `${input} reprojected` }]

/** Every operation but `info`, whose report is the Details tab. */
export const TOOLS: readonly Tool[] = OPERATIONS.filter(({ name }) => name !== info.name).map(
  (operation) => REFINED.find((tool) => tool.operation.name === operation.name) ?? { operation },
)
