import { MAX_DEPTH } from '../../grid/grid'
import { DEFAULT_DEPTH } from '../convert-parameters'
import type { Input } from '../operation'
import type { Parameter, Parameters } from '../parameter'

/** A quadtree, or a vector layer that is rasterized on the way in. */
export function treeInput(label: string, help: string): Input & { accepts: readonly ['region', 'vector'] } {
  return { label, help: `${help} A quadtree, or a vector layer to rasterize.`, accepts: ['region', 'vector'] }
}

export const DEPTH = {
  type: 'integer',
  min: 0,
  max: MAX_DEPTH,
  label: 'Depth',
  help: `For vector input: the grid has 2^depth cells a side. The default is ${DEFAULT_DEPTH}.`,
} as const satisfies Parameter

/** How the one input is rasterized, if it is a vector layer. */
export const ONE_LAYER = {
  field: { type: 'field', of: 'input', label: 'Field', help: 'For vector input: the field that gives the classes.' },
  depth: DEPTH,
} as const satisfies Parameters

/** The same for the inputs `a` and `b`. */
export const TWO_LAYERS = {
  field: { type: 'field', of: 'a', label: 'Field of A', help: 'If A is a vector layer: the field of its classes.' },
  fieldB: { type: 'field', of: 'b', label: 'Field of B', help: 'If B is a vector layer: the field of its classes.' },
  depth: { ...DEPTH, help: `${DEPTH.help} Beside a quadtree, a vector layer takes that tree's cells instead.` },
} as const satisfies Parameters

export const METRES_IN = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344 }
export const SQUARE_METRES_IN = { m2: 1, ha: 1e4, km2: 1e6, acres: 4046.8564224 }

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`

function amountIn(units: string[]): RegExp {
  return new RegExp(String.raw`^\s*(${NUMBER})\s*(${units.join('|')})?\s*$`, 'i')
}

export const DISTANCE = {
  type: 'text',
  required: true,
  form: { pattern: amountIn(Object.keys(METRES_IN)), example: '200, 200m or 1.5km' },
  label: 'Distance',
  help: 'On the ground, in m, km, ft or mi. A bare number is in metres, or in the units of a layer that has no CRS.',
} as const satisfies Parameter

export const PATCH_SIZE = {
  type: 'text',
  required: true,
  form: { pattern: amountIn(['cells', ...Object.keys(SQUARE_METRES_IN)]), example: '10, 5ha or 2km2' },
  label: 'Minimum',
  help: 'Smaller patches are removed. A number of cells, or a ground area in m2, ha, km2 or acres.',
} as const satisfies Parameter

export const POINT_FORM = {
  pattern: new RegExp(String.raw`^\s*[-+]?${NUMBER}\s*,\s*[-+]?${NUMBER}\s*$`, 'i'),
  example: 'x,y',
}

export const CONNECTIVITY = {
  type: 'choice',
  default: '4',
  label: 'Connected',
  help: 'Which cells of one class belong to one patch.',
  choices: [
    { value: '4', label: 'By sides (4)', help: 'Cells that share a side.' },
    { value: '8', label: 'Also corners (8)', help: 'Cells that share a side or a corner.' },
  ],
} as const satisfies Parameter
