import { insertPolygons, pmTree, prTree, transform } from '../../shared/operations/projection/lockstep-tools'
import type { Tool } from './tool'

export const PROJECTION_TOOLS: readonly Tool[] = [
  { operation: prTree, common: ['bucketSize', 'depth'], nameOutput: (input) => `${input} PR leaves` },
  { operation: pmTree, common: ['field', 'depth'], nameOutput: (input) => `${input} PM` },
  {
    operation: insertPolygons,
    common: ['field', 'depth', 'cellSize'],
    alternatives: ['depth', 'cellSize'],
    nameOutput: (input) => `${input} inserted`,
  },
  { operation: transform, common: ['shiftX', 'shiftY', 'rotate', 'scale'], nameOutput: (input) => `${input} moved` },
]
