import { METHOD_NAMES, type Method } from '../../shared/edge-trees/edge-tree'
import { decompose } from '../../shared/operations/queries/decompose'
import { tagPoints } from '../../shared/operations/queries/query'
import { transect } from '../../shared/operations/queries/transect'
import { LineSetting } from './line-setting'
import type { Tool } from './tool'

export const QUERY_TOOLS: readonly Tool[] = [
  {
    operation: decompose,
    geometries: { input: ['line', 'polygon'] },
    common: ['method', 'field', 'depth'],
    nameOutput: (input, { method = decompose.parameters.method.default }) =>
      `${input} ${METHOD_NAMES[method as Method]}`,
  },
  {
    operation: tagPoints,
    geometries: { input: ['polygon'], points: ['point'] },
    common: ['field', 'method'],
    nameOutput: (input) => `Points tagged by ${input}`,
  },
  {
    operation: transect,
    geometries: { input: ['polygon'] },
    controls: { line: LineSetting },
    nameOutput: (input) => `Transect of ${input}`,
  },
]
