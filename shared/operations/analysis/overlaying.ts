import { defineOperation } from '../operation'
import { describeTree } from '../tree-report'
import { asTree, asTrees } from './as-trees'
import { ONE_LAYER, treeInput, TWO_LAYERS } from './parameters'
import { treeOutcome } from './tree-outcome'

const MAKES_TREE = { group: 'Overlay', output: { kinds: ['region'] }, describe: describeTree } as const

export const overlay = defineOperation({
  ...MAKES_TREE,
  name: 'overlay',
  title: 'Overlay',
  help: 'Intersects, unites or subtracts two layers. A cell keeps the value of A where that has one.',
  example: 'towns.lqt wetlands.lqt --op intersection -o wet-towns.lqt',
  inputs: { a: treeInput('Layer A', 'The first layer.'), b: treeInput('Layer B', 'The second layer.') },
  parameters: {
    op: {
      type: 'choice',
      required: true,
      label: 'Operation',
      help: 'Which cells keep a value: intersection, union, difference or xor.',
      choices: [
        { value: 'intersection', label: 'Intersection', help: 'Cells that are in both layers.' },
        { value: 'union', label: 'Union', help: 'Cells that are in either layer.' },
        { value: 'difference', label: 'Difference', help: 'Cells that are in A but not in B.' },
        { value: 'xor', label: 'Either, not both', help: 'Cells that are in exactly one of the layers.' },
      ],
    },
    ...TWO_LAYERS,
  },
  async run(inputs, settings, job) {
    const [a, b] = await asTrees(inputs, settings, job)
    return treeOutcome(await (await import('../../analysis/overlay/overlay')).overlay(a, b, settings.op, job), job)
  },
})

export const mask = defineOperation({
  ...MAKES_TREE,
  name: 'mask',
  title: 'Mask',
  help: 'Clips a layer to what lies inside, or outside, another.',
  example: 'landcover.lqt watershed.zip -o clipped.lqt',
  inputs: { a: treeInput('Layer', 'The layer to clip.'), b: treeInput('Mask', 'Its non-empty cells are the mask.') },
  parameters: {
    keep: {
      type: 'choice',
      default: 'inside',
      label: 'Keep',
      help: 'Which part of the layer stays.',
      choices: [
        { value: 'inside', label: 'Inside the mask' },
        { value: 'outside', label: 'Outside the mask' },
      ],
    },
    field: TWO_LAYERS.field,
    depth: TWO_LAYERS.depth,
  },
  async run(inputs, settings, job) {
    const [a, b] = await asTrees(inputs, settings, job)
    return treeOutcome(await (await import('../../analysis/overlay/overlay')).mask(a, b, settings.keep, job), job)
  },
})

export const combine = defineOperation({
  ...MAKES_TREE,
  name: 'combine',
  title: 'Combine',
  help: 'Gives a class to each pair of values that two layers have in one place, such as "Boston | wetland".',
  example: 'towns.lqt landcover.lqt -o both.lqt',
  inputs: { a: treeInput('Layer A', 'The first of each pair.'), b: treeInput('Layer B', 'The second of each pair.') },
  parameters: {
    cover: {
      type: 'choice',
      default: 'both',
      label: 'Cover',
      help: 'Which cells get a class.',
      choices: [
        { value: 'both', label: 'Cells in both layers' },
        { value: 'either', label: 'Cells in either layer' },
      ],
    },
    ...TWO_LAYERS,
  },
  async run(inputs, settings, job) {
    const [a, b] = await asTrees(inputs, settings, job)
    return treeOutcome(
      (await (await import('../../analysis/overlay/combine')).combine(a, b, settings.cover, job)).tree,
      job,
    )
  },
})

export const reclassify = defineOperation({
  ...MAKES_TREE,
  name: 'reclassify',
  title: 'Reclassify',
  help: 'Renames, merges or drops classes, by a table of values and ranges.',
  example: `landcover.lqt -o forest.lqt --rules '41..43 -> forest; * -> empty'`,
  inputs: { input: treeInput('Layer', 'The classes to change.') },
  parameters: {
    rules: {
      type: 'text',
      required: true,
      form: { example: '1, 2 -> low\n3..9 -> high\n* -> empty' },
      label: 'Rules',
      help:
        'Rules such as "1, 2 -> low; 3..9 -> high; * -> empty", set apart by semicolons or lines. The first that ' +
        'matches a class applies, and a class that none matches keeps its value.',
    },
    ...ONE_LAYER,
  },
  async run({ input }, settings, job) {
    const rules = (await import('../../analysis/overlay/class-rules')).parseClassRules(settings.rules)
    const tree = await asTree(input, settings, job)
    return treeOutcome(await (await import('../../analysis/overlay/reclassify')).reclassify(tree, rules, job), job)
  },
})
