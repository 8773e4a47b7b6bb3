import { defineOperation, type Operation } from '../shared/operations/operation'
import { describeTree, reportTree } from '../shared/operations/tree-report'

const PART = { label: 'Part', help: 'The quadtrees to join, in any order.', accepts: ['region'] } as const

/** The window has no use for it, so it is a command only. */
export const join = withInputs(['part...'])

/** An operation's inputs are fixed, so it is declared again for the number of files given. */
export function joinOf(count: number): Operation {
  return count > 0 ? withInputs(Array.from({ length: count }, (_, index) => `part ${index}`)) : join
}

function withInputs(keys: string[]): Operation {
  return defineOperation({
    name: 'join',
    title: 'Join',
    help: 'Joins the parts that `convert --quadrant` made into the file that one whole conversion gives.',
    example: 'part-0.lqt part-1.lqt part-2.lqt part-3.lqt -o towns.lqt',
    inputs: Object.fromEntries(keys.map((key) => [key, PART])),
    parameters: {},
    output: { kinds: ['region'] },
    async run(parts, _settings, job) {
      const output = (await import('../shared/region/join-parts')).joinParts(Object.values(parts))
      return { output, report: await reportTree(output, job) }
    },
    describe: describeTree,
  })
}
