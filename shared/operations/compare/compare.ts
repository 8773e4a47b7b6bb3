import { defineOperation } from '../operation'
import type { Parameters } from '../parameter'
import { DECOMPOSITION_PARAMETERS } from '../queries/decompose'
import { describeComparison } from './describe-comparison'

export const COMPARE_PARAMETERS = {
  ...DECOMPOSITION_PARAMETERS,
  accuracy: {
    type: 'number',
    above: 0,
    max: 100,
    default: 99,
    label: 'Accuracy',
    help: "The percentage of the grid's area that a tree must decide. The report says which is smallest at that accuracy.",
  },
} as const satisfies Parameters

export const compare = defineOperation({
  name: 'compare',
  title: 'Compare',
  workspace: true,
  help: 'Builds the Binary, ABJN and Lee–Woo quadtrees of a layer, and reports their size, speed and error.',
  example: 'towns.zip --field name --depth 14 -o report.html',
  inputs: { input: { label: 'Layer', help: 'The polygons or lines to decompose.', accepts: ['vector'] } },
  parameters: COMPARE_PARAMETERS,
  output: { kinds: ['table'], optional: true },
  async run({ input }, settings, job) {
    const { compareMethods } = await import('./comparison')
    const { TreeBuilder } = await import('./tree-builder')
    return compareMethods(await TreeBuilder.prepare(input, settings, job), settings, job)
  },
  describe: describeComparison,
})
