import { MAX_DEPTH } from '../grid/grid'
import type { Parameters } from './parameter'
import { SUBSET_PARAMETERS } from './subset-parameters'

export const DEFAULT_DEPTH = 12

export const CONVERT_PARAMETERS = {
  field: {
    type: 'field',
    of: 'input',
    label: 'Field',
    help: 'Each distinct value becomes a class. Without a field, every feature has the value 1.',
  },
  depth: {
    type: 'integer',
    min: 0,
    max: MAX_DEPTH,
    label: 'Depth',
    help: `The grid has 2^depth cells a side, so each step halves the cell size. The default is ${DEFAULT_DEPTH}.`,
  },
  cellSize: {
    type: 'number',
    above: 0,
    label: 'Cell size',
    help: 'The side of a cell in the units of the CRS, instead of a depth.',
  },
  extent: {
    type: 'extent',
    label: 'Extent',
    help: "The area to cover, instead of the layer's bounds. If it is not square, it grows east or south.",
  },
  rule: {
    type: 'choice',
    default: 'center',
    label: 'Cell rule',
    help: 'Which cells a polygon takes.',
    choices: [
      { value: 'center', label: 'Centre inside', help: 'Cells whose centre is inside. Areas are closest to true.' },
      { value: 'touched', label: 'Touched', help: 'Cells that overlap it at all. Nothing small is lost.' },
      { value: 'inside', label: 'Wholly inside', help: 'Cells that lie entirely inside one feature.' },
    ],
  },
  overlap: {
    type: 'choice',
    default: 'last',
    label: 'Overlaps',
    help: 'What a cell holds when several features take it.',
    choices: [
      { value: 'last', label: 'Last feature', help: 'The value of the feature that comes later in the file.' },
      { value: 'first', label: 'First feature', help: 'The value of the feature that comes earlier in the file.' },
      { value: 'min', label: 'Smallest value' },
      { value: 'max', label: 'Largest value' },
      { value: 'count', label: 'Count', help: 'The number of features, whatever their values.' },
    ],
  },
  grid: {
    type: 'choice',
    default: 'native',
    label: 'Grid',
    help: 'Where the cells lie.',
    choices: [
      { value: 'native', label: 'Around the layer', help: "A square around the layer, in the layer's CRS." },
      { value: 'web-mercator', label: 'Web map tiles', help: 'The world tile grid: blocks are tiles, depth is zoom.' },
    ],
  },
  crs: {
    type: 'crs',
    label: 'CRS',
    help: 'The CRS to work in. A layer that has none is taken to be in it; a layer in another is reprojected.',
  },
  quadrant: {
    type: 'text',
    label: 'Quadrant',
    help: 'Fills only one quadrant of the grid, for `quadrille join`. A digit a level: 0 NW, 1 NE, 2 SW, 3 SE. 03 is the SE of the NW.',
  },
  ...SUBSET_PARAMETERS,
} as const satisfies Parameters
