import { defineOperation } from '../shared/operations/operation'
import { describeTree, reportTree } from '../shared/operations/tree-report'

/** The window has no use for it, so it is a command only. */
export const join = defineOperation({
  name: 'join',
  title: 'Join',
  help: 'Joins the parts that `convert --quadrant` made into the file that one whole conversion gives.',
  example: 'part-0.lqt part-1.lqt part-2.lqt part-3.lqt -o towns.lqt',
  inputs: { part: { label: 'Part', help: 'The quadtrees to join, in any order.', accepts: ['region'], many: true } },
  parameters: {},
  output: { kinds: ['region'] },
  async run({ part: parts }, _settings, job) {
    const output = (await import('../shared/region/join-parts')).joinParts(parts)
    return { output, report: await reportTree(output, job) }
  },
  describe: describeTree,
})
