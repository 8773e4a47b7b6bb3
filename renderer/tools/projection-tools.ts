import { DEFAULT_DEPTH } from '../../shared/operations/convert-parameters'
import { insertPolygons, pmTree, prTree, transform } from '../../shared/operations/projection/lockstep-tools'
import type { Layer } from '../project/layer'
import type { Tool } from './tool'

const unitOf = (layer?: Layer): string => layer?.summary.crs?.unit ?? 'units'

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
      units: { cellSize: unitOf(input) },
    }),
    common: ['field', 'depth', 'cellSize'],
    alternatives: ['depth', 'cellSize'],
    nameOutput: (input) => `${input} inserted`,
  },
  {
    operation: transform,
    usePreview: ({ input }) => ({
      units: { shiftX: unitOf(input), shiftY: unitOf(input), rotate: 'degrees', scale: 'times' },
    }),
    common: ['shiftX', 'shiftY', 'rotate', 'scale'],
    nameOutput: (input) => `${input} moved`,
  },
]
