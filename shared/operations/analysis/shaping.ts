import { MAX_DEPTH } from '../../grid/grid'
import { counted, grouped } from '../../jobs/wording'
import { featureCount } from '../../vector/layer'
import { defineOperation } from '../operation'
import { describeTree, reportTree } from '../tree-report'
import { distanceOn, patchSizeOn } from './amounts'
import { asTree } from './as-trees'
import { CONNECTIVITY, DISTANCE, ONE_LAYER, PATCH_SIZE, POINT_FORM, treeInput } from './parameters'
import { treeOutcome } from './tree-outcome'

const MAKES_TREE = { group: 'Shape', output: { kinds: ['region'] }, describe: describeTree } as const

export const buffer = defineOperation({
  ...MAKES_TREE,
  name: 'buffer',
  title: 'Buffer',
  help: 'Grows a layer by a distance on the ground. Each new cell takes the nearest class.',
  example: 'wetlands.lqt --distance 200m -o near-wetlands.lqt',
  inputs: { input: treeInput('Layer', 'The layer to grow.') },
  parameters: {
    distance: DISTANCE,
    keepGrid: {
      type: 'flag',
      label: 'Keep grid',
      help: "Cut the buffer off at the grid's edge instead of growing it.",
    },
    ...ONE_LAYER,
  },
  async run({ input }, settings, job) {
    const tree = await asTree(input, settings, job)
    const chosen = { distance: distanceOn(tree, settings.distance), keepGrid: settings.keepGrid }
    return treeOutcome(await (await import('../../analysis/shape/buffer')).buffer(tree, chosen, job), job)
  },
})

export const shrink = defineOperation({
  ...MAKES_TREE,
  name: 'shrink',
  title: 'Shrink',
  help: 'Draws borders back by a distance on the ground, which leaves the core of each class.',
  example: 'forest.lqt --distance 100m -o core.lqt',
  inputs: { input: treeInput('Layer', 'The layer to shrink.') },
  parameters: {
    distance: DISTANCE,
    from: {
      type: 'choice',
      default: 'other-classes',
      label: 'Away from',
      help: 'Which borders are drawn back.',
      choices: [
        { value: 'other-classes', label: 'Every border', help: 'Those with other classes and with empty cells.' },
        { value: 'empty', label: 'Empty cells only', help: 'Only the outline of the whole layer.' },
      ],
    },
    ...ONE_LAYER,
  },
  async run({ input }, settings, job) {
    const tree = await asTree(input, settings, job)
    const chosen = { distance: distanceOn(tree, settings.distance), from: settings.from }
    return treeOutcome(await (await import('../../analysis/shape/buffer')).shrink(tree, chosen, job), job)
  },
})

export const patches = defineOperation({
  ...MAKES_TREE,
  name: 'patches',
  title: 'Find patches',
  help: 'Numbers each connected stretch of one class, such as each wood or each island.',
  example: 'forest.lqt -o woods.lqt --connectivity 8',
  inputs: { input: treeInput('Layer', 'The classes to split into patches.') },
  parameters: { connectivity: CONNECTIVITY, ...ONE_LAYER },
  async run({ input }, settings, job) {
    const tree = await asTree(input, settings, job)
    const { findPatches } = await import('../../analysis/shape/patches')
    return treeOutcome((await findPatches(tree, settings.connectivity === '8' ? 8 : 4, job)).tree, job)
  },
})

export const sieve = defineOperation({
  name: 'sieve',
  title: 'Remove small patches',
  group: 'Shape',
  help: 'Sieves out patches below a size, such as specks and slivers.',
  example: 'landcover.lqt --minimum 2ha -o cleaned.lqt',
  inputs: { input: treeInput('Layer', 'The layer to clean.') },
  parameters: {
    minimum: PATCH_SIZE,
    into: {
      type: 'choice',
      default: 'neighbour',
      label: 'Into',
      help: 'What takes the place of a removed patch.',
      choices: [
        { value: 'neighbour', label: 'Largest neighbour', help: 'The largest patch that it touches, if there is one.' },
        { value: 'empty', label: 'Empty' },
      ],
    },
    connectivity: CONNECTIVITY,
    ...ONE_LAYER,
  },
  output: { kinds: ['region'] },
  async run({ input }, settings, job) {
    const source = await asTree(input, settings, job)
    const { removeSmallPatches } = await import('../../analysis/shape/sieve')
    const connectivity = settings.connectivity === '8' ? 8 : 4
    const size = patchSizeOn(source, settings.minimum)
    const { tree, removed } = await removeSmallPatches(source, { ...size, connectivity, into: settings.into }, job)
    return { output: tree, report: { ...(await reportTree(tree, job)), removed } }
  },
  describe: (report) => [...describeTree(report), `Removed  ${counted(report.removed, 'patch', 'patches')}`],
})

export const coarsen = defineOperation({
  ...MAKES_TREE,
  name: 'coarsen',
  title: 'Coarsen',
  help: 'Makes the cells larger. Each takes the class that covers most of it.',
  example: 'landcover.lqt --depth 10 -o overview.lqt',
  inputs: { input: { label: 'Layer', help: 'The quadtree to coarsen.', accepts: ['region'] } },
  parameters: {
    depth: {
      type: 'integer',
      required: true,
      min: 0,
      max: MAX_DEPTH,
      label: 'New depth',
      help: "Each step below the layer's own depth doubles the cell size.",
    },
    ignoreEmpty: { type: 'flag', label: 'Skip empty', help: 'A coarse cell is empty only if all of it is.' },
  },
  run: async ({ input }, settings, job) =>
    treeOutcome(await (await import('../../analysis/shape/coarsen')).coarsen(input, settings, job), job),
})

export const polygonize = defineOperation({
  name: 'polygonize',
  title: 'Trace polygons',
  group: 'Convert',
  help: "Turns a quadtree's classes back into valid polygons with holes.",
  example: 'wet-towns.lqt -o wet-towns.gpkg',
  inputs: { input: { label: 'Layer', help: 'The quadtree to trace.', accepts: ['region'] } },
  parameters: {
    per: {
      type: 'choice',
      default: 'class',
      label: 'Feature per',
      help: 'What makes one feature.',
      choices: [
        { value: 'class', label: 'Class', help: 'All of a class, as a multipolygon.' },
        { value: 'patch', label: 'Patch', help: 'Each stretch of cells that are joined by their sides.' },
      ],
    },
  },
  output: { kinds: ['vector'] },
  async run({ input }, { per }, job) {
    const output = await (await import('../../analysis/shape/trace')).tracePolygons(input, per, job)
    const { geometry, bounds } = output
    const report = { features: featureCount(geometry), vertices: geometry.coordinates.length / 2, extent: bounds }
    return { output, report }
  },
  describe: ({ features, vertices }) => [`Features ${grouped(features)}`, `Vertices ${grouped(vertices)}`],
})

export const leastCostPath = defineOperation({
  name: 'least-cost-path',
  title: 'Least-cost path',
  group: 'Route',
  help: 'Finds a cheap line between two points, given what a metre costs in each class.',
  example: `landcover.lqt --from 231000,899000 --to 238500,905200 --costs 'water -> impassable; * -> 1' -o route.gpkg`,
  inputs: { input: treeInput('Layer', 'The ground to cross.') },
  parameters: {
    from: { type: 'text', required: true, form: POINT_FORM, label: 'Start', help: "As x,y in the layer's CRS." },
    to: { type: 'text', required: true, form: POINT_FORM, label: 'End', help: "As x,y in the layer's CRS." },
    costs: {
      type: 'text',
      default: '* -> 1',
      form: { example: 'marsh -> 10\nlake -> impassable\n* -> 1' },
      label: 'Costs',
      help:
        'The cost of a metre by class, as in "marsh -> 10; lake -> impassable; empty -> 2". Whatever no rule matches ' +
        'is impassable, and * does not match empty cells.',
    },
    ...ONE_LAYER,
  },
  output: { kinds: ['vector'] },
  async run({ input }, settings, job) {
    const costs = (await import('../../analysis/overlay/class-rules')).parseClassRules(settings.costs, 'cost')
    const [from, to] = [settings.from, settings.to].map((text) => text.split(',').map(Number) as [number, number])
    const tree = await asTree(input, settings, job)
    const routes = await import('../../analysis/routes/least-cost-path')
    const { line, cost, length, unit } = await routes.leastCostPath(tree, { from, to, costs }, job)
    return { output: line, report: { cost, length, unit, vertices: line.geometry.coordinates.length / 2 } }
  },
  describe: ({ cost, length, unit }) => [
    `Length   ${Number(length.toPrecision(7))} ${unit ? 'm on the ground' : 'units'}`,
    `Cost     ${Number(cost.toPrecision(7))}`,
  ],
})
