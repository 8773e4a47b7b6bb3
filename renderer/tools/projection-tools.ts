import { DEFAULT_DEPTH } from '../../shared/operations/convert-parameters'
import { insertPolygons, pmTree, prTree, transform } from '../../shared/operations/projection/lockstep-tools'
import { unitOf } from '../text/numbers'
import type { Tool } from './tool'

export const PROJECTION_TOOLS: readonly Tool[] = [
  {
    operation: prTree,
    geometries: { input: ['point'] },
    common: ['bucketSize', 'depth'],
    nameOutput: (input) => `${input} PR leaves`,
  },
  {
    operation: pmTree,
    geometries: { input: ['line', 'polygon'] },
    common: ['field', 'depth'],
    nameOutput: (input) => `${input} PM`,
  },
  {
    operation: insertPolygons,
    geometries: { input: ['polygon'] },
    usePreview: ({ input }, settings) => ({
      implied: { depth: settings?.cellSize ? undefined : DEFAULT_DEPTH },
      units: { cellSize: unitOf(input?.summary.crs) },
    }),
    common: ['field', 'depth', 'cellSize'],
    alternatives: ['depth', 'cellSize'],
    nameOutput: (input) => `${input} inserted`,
  },
  {
    operation: transform,
    usePreview: ({ input }) => ({
      units: {
        shiftX: unitOf(input?.summary.crs),
        shiftY: unitOf(input?.summary.crs),
        rotate: 'degrees',
        scale: 'times',
      },
    }),
    common: ['shiftX', 'shiftY', 'rotate', 'scale'],
    nameOutput: (input) => `${input} moved`,
  },
]
