import { counted, grouped } from '../../jobs/wording'
import { defineOperation } from '../operation'
import { asTree, asTrees } from './as-trees'
import { describeAreas } from './describe-areas'
import { CONNECTIVITY, DEPTH, ONE_LAYER, treeInput, TWO_LAYERS } from './parameters'

const MAKES_TABLE = { group: 'Statistics', output: { kinds: ['table'], optional: true } } as const

export const stats = defineOperation({
  ...MAKES_TABLE,
  name: 'stats',
  title: 'Class statistics',
  help: 'Measures each class on the ground: its area with bounds, its perimeter and its centroid.',
  example: 'towns.lqt --source towns.zip -o areas.csv',
  inputs: {
    input: treeInput('Layer', 'The classes to measure.'),
    source: {
      label: 'Source',
      help: 'The polygons that the quadtree was rasterized from. They make the bounds on each area exact.',
      accepts: ['vector'],
      named: true,
      optional: true,
    },
  },
  parameters: ONE_LAYER,
  async run({ input, source }, settings, job) {
    const tree = await asTree(input, settings, job)
    const polygons = source ?? (input.kind === 'vector' ? input : undefined)
    return (await import('./area-tables')).tabulateClasses(tree, polygons, job)
  },
  describe: ({ classes, unit, boundsExplained }) => [
    ...describeAreas(classes, unit, ['class', 'classes'], ({ value }) => [value]),
    boundsExplained,
  ],
})

export const crosstab = defineOperation({
  ...MAKES_TABLE,
  name: 'crosstab',
  title: 'Cross-tabulate',
  help: 'Measures the ground that each class of A shares with each class of B: zonal areas, or a change matrix.',
  example: 'towns.lqt landcover.lqt -o cover-by-town.csv',
  inputs: {
    a: treeInput('Zones (A)', 'The zones, or the earlier state.'),
    b: treeInput('Classes (B)', 'The classes to measure in each zone, or the later state.'),
  },
  parameters: {
    layout: {
      type: 'choice',
      default: 'pairs',
      label: 'Layout',
      help: 'How the table is laid out.',
      choices: [
        { value: 'pairs', label: 'A row for each pair', help: 'With its cells, its area and its share of the zone.' },
        { value: 'matrix', label: 'Matrix of areas', help: 'A row for each class of A and a column for each of B.' },
      ],
    },
    ...TWO_LAYERS,
  },
  async run(inputs, settings, job) {
    const [a, b] = await asTrees(inputs, settings, job)
    return (await import('./pair-table')).tabulatePairs(a, b, settings.layout, job)
  },
  describe: ({ pairs, unit }) =>
    describeAreas(pairs, unit, ['pair', 'pairs'], ({ a, b, aEmpty, bEmpty }) => [
      aEmpty ? undefined : a,
      bEmpty ? undefined : b,
    ]),
})

export const patchSizes = defineOperation({
  ...MAKES_TABLE,
  name: 'patch-sizes',
  title: 'Patch sizes',
  help: 'Lists each connected stretch of one class, with its class and its ground area.',
  example: 'forest.lqt -o woods.csv',
  inputs: { input: treeInput('Layer', 'The classes whose patches to measure.') },
  parameters: { connectivity: CONNECTIVITY, ...ONE_LAYER },
  async run({ input }, settings, job) {
    const tree = await asTree(input, settings, job)
    return (await import('./area-tables')).tabulatePatches(tree, settings.connectivity === '8' ? 8 : 4, job)
  },
  describe: ({ patches, unit }) => describeAreas(patches, unit, ['patch', 'patches'], (row) => [row.patch, row.value]),
})

const COUNT = { type: 'integer', min: 1, max: 1e9 } as const

export const countPoints = defineOperation({
  name: 'count-points',
  title: 'Points per block',
  group: 'Statistics',
  help: 'Counts points in blocks that are small where points are dense, with never fewer than a minimum in one.',
  example: 'cases.csv --minimum 10 --field age -o blocks.gpkg',
  inputs: { input: { label: 'Points', help: 'The points to count.', accepts: ['vector'] } },
  parameters: {
    minimum: { ...COUNT, default: 1, label: 'Minimum', help: 'No block with fewer points is published.' },
    field: { type: 'field', of: 'input', label: 'Sum of', help: 'A field of numbers to sum and average.' },
    rest: {
      type: 'choice',
      default: 'merge',
      label: 'Too few',
      help: 'What happens where a split would leave a quarter with too few points.',
      choices: [
        { value: 'merge', label: 'Keep the block whole', help: 'Every point is published.' },
        { value: 'withhold', label: 'Leave the quarter out', help: 'Blocks are finer, and some points are left out.' },
      ],
    },
    depth: { ...DEPTH, default: 12, help: 'No block is smaller than a cell of a grid with 2^depth cells a side.' },
    splitAbove: { ...COUNT, label: 'Split above', help: 'Only blocks with more points than this are split.' },
    extent: { type: 'extent', label: 'Extent', help: 'The area to cover. Fix it to compare one release with another.' },
  },
  output: { kinds: ['vector'] },
  run: async ({ input }, settings, job) => (await import('./point-blocks')).countInBlocks(input, settings, job),
  describe: ({ blocks, published, withheld }) => [
    `Blocks   ${grouped(blocks)}, holding ${counted(published, 'point')}`,
    `Withheld ${counted(withheld, 'point')}`,
  ],
})
