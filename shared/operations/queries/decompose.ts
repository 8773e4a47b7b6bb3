import { MAX_DEPTH } from '../../grid/grid'
import { CONVERT_PARAMETERS, DEFAULT_DEPTH } from '../convert-parameters'
import { defineOperation } from '../operation'
import type { Parameters } from '../parameter'
import { SUBSET_PARAMETERS } from '../subset-parameters'
import { describeEdgeTree } from './describe-edge-tree'

/** What decides the edges and the grid, whichever method is used. */
export const DECOMPOSITION_PARAMETERS = {
  field: CONVERT_PARAMETERS.field,
  depth: {
    type: 'integer',
    min: 0,
    max: MAX_DEPTH,
    default: DEFAULT_DEPTH,
    label: 'Depth',
    help: 'Binary and ABJN stop at 2^depth cells a side. Lee–Woo goes as deep as it needs to be exact.',
  },
  extent: CONVERT_PARAMETERS.extent,
  ...SUBSET_PARAMETERS,
} as const satisfies Parameters

export const decompose = defineOperation({
  name: 'decompose',
  title: 'Edge quadtree',
  group: 'Convert',
  help: 'Builds a Binary, ABJN or Lee–Woo quadtree over the edges of polygons or lines.',
  example: 'towns.zip -o towns.lqt --field name --method lee-woo',
  inputs: { input: { label: 'Layer', help: 'The polygons or lines to decompose.', accepts: ['vector'] } },
  parameters: {
    method: {
      type: 'choice',
      default: 'lee-woo',
      label: 'Method',
      help: 'When a quadrant becomes a leaf.',
      choices: [
        { value: 'binary', label: 'Binary', help: 'When no edge meets it. Borders stay undecided.' },
        { value: 'abjn', label: 'ABJN', help: 'When one edge at most meets it. Vertices stay undecided.' },
        { value: 'lee-woo', label: 'Lee–Woo', help: 'When it holds two edges, or those of one vertex. It is exact.' },
      ],
    },
    ...DECOMPOSITION_PARAMETERS,
  },
  output: { kinds: ['edge-tree'] },
  async run({ input }, settings, job) {
    const { buildEdgeTree, prepareDecomposition } = await import('./prepare-decomposition')
    const { reportEdgeTree } = await import('./edge-tree-report')
    const output = await buildEdgeTree(
      await prepareDecomposition(input, settings, job, settings.method),
      settings.method,
      job,
    )
    return { output, report: await reportEdgeTree(output, job) }
  },
  describe: describeEdgeTree,
})
