import { MAX_DEPTH } from '../../grid/grid'
import { counted, grouped } from '../../jobs/wording'
import { CONVERT_PARAMETERS } from '../convert-parameters'
import { defineOperation } from '../operation'
import type { Parameter } from '../parameter'
import { describeEdgeTree } from '../queries/describe-edge-tree'
import { SUBSET_PARAMETERS } from '../subset-parameters'
import { describeCrs, describeTree } from '../tree-report'
import { describeSteps } from './step-report'

const GROUP = 'Build and transform'

const { field, depth, cellSize, extent } = CONVERT_PARAMETERS

/** These trees stop by themselves, so the limit can be generous. */
const DEPTH_LIMIT = {
  type: 'integer',
  min: 0,
  max: MAX_DEPTH,
  default: 20,
  label: 'Depth',
  help: 'No leaf is smaller than a cell of a grid with 2^depth cells a side.',
} as const satisfies Parameter

export const prTree = defineOperation({
  name: 'pr-tree',
  title: 'PR quadtree',
  group: GROUP,
  help: 'Subdivides until each leaf holds few enough points, and gives the leaves as squares with their counts.',
  example: 'wells.csv -o leaves.gpkg --bucket-size 8',
  inputs: { input: { label: 'Layer', help: 'The points.', accepts: ['vector'] } },
  parameters: {
    bucketSize: {
      type: 'integer',
      min: 1,
      max: 1e9,
      default: 1,
      label: 'Bucket size',
      help: 'A leaf holds at most this many points, unless they all share one cell.',
    },
    depth: DEPTH_LIMIT,
    occupiedOnly: { type: 'flag', label: 'Occupied leaves only', help: 'Leave out the leaves that hold no point.' },
    extent,
    ...SUBSET_PARAMETERS,
  },
  output: { kinds: ['vector'] },
  run: async ({ input }, settings, job) => (await import('./run-pr-tree')).runPrTree(input, settings, job),
  describe: (report) => [
    `Tree     PR: ${grouped(report.nodes)} nodes, height ${report.height}`,
    `Extent   ${report.extent.join(', ')}`,
    `CRS      ${describeCrs(report)}`,
    `Leaves   ${grouped(report.leaves)}, of which ${grouped(report.occupiedLeaves)} hold ${counted(report.points, 'point')}`,
    describeSteps(report),
  ],
})

export const pmTree = defineOperation({
  name: 'pm-tree',
  title: 'PM quadtree',
  group: GROUP,
  help: 'Subdivides until each leaf holds one edge, or only the edges that end at its one vertex.',
  example: 'roads.zip -o roads.lqt',
  inputs: { input: { label: 'Layer', help: 'The lines, or polygons for their borders.', accepts: ['vector'] } },
  parameters: { field, depth: DEPTH_LIMIT, extent, ...SUBSET_PARAMETERS },
  output: { kinds: ['edge-tree'] },
  run: async ({ input }, settings, job) => (await import('./run-edge-builds')).runPmTree(input, settings, job),
  describe: (report) => [...describeEdgeTree(report), describeSteps(report)],
})

export const insertPolygons = defineOperation({
  name: 'insert-polygons',
  title: 'Insert polygons',
  group: GROUP,
  help: 'Inserts all polygons into a region quadtree at once. A cell takes the last polygon that holds its centre.',
  example: 'towns.zip -o towns.lqt --field name --depth 12',
  inputs: { input: { label: 'Layer', help: 'The polygons.', accepts: ['vector'] } },
  parameters: { field, depth, cellSize, extent, ...SUBSET_PARAMETERS },
  output: { kinds: ['region'] },
  run: async ({ input }, settings, job) => (await import('./run-edge-builds')).runInsertion(input, settings, job),
  describe: (report) => [...describeTree(report), describeSteps(report)],
})

export const transform = defineOperation({
  name: 'transform',
  title: 'Shift, rotate, expand',
  group: GROUP,
  help: 'Expands and rotates a region quadtree about a pivot, then shifts it. The cell size stays.',
  example: 'towns.lqt -o turned.lqt --rotate 30 --scale 2',
  inputs: { input: { label: 'Quadtree', help: 'The quadtree to move.', accepts: ['region'] } },
  parameters: {
    shiftX: { type: 'number', default: 0, label: 'Shift east', help: 'In the units of the CRS.' },
    shiftY: { type: 'number', default: 0, label: 'Shift north', help: 'In the units of the CRS.' },
    rotate: { type: 'number', default: 0, label: 'Rotation', help: 'Degrees anticlockwise.' },
    scale: { type: 'number', above: 0, default: 1, label: 'Scale', help: 'Above 1 expands, and below 1 shrinks.' },
    pivotX: { type: 'number', label: 'Pivot x', help: 'The default is the middle of the non-empty cells.' },
    pivotY: { type: 'number', label: 'Pivot y', help: 'The default is the middle of the non-empty cells.' },
    keepGrid: {
      type: 'flag',
      label: 'Keep the grid',
      help: 'Lose what leaves the grid. Otherwise the grid moves and grows by whole cells to hold it.',
    },
  },
  output: { kinds: ['region'] },
  run: async ({ input }, settings, job) => (await import('./run-transform')).runTransform(input, settings, job),
  describe: (report) => [...describeTree(report), describeSteps(report)],
})
