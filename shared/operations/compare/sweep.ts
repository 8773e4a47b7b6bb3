import { defineOperation } from '../operation'
import { SEED_PARAMETER } from './polygon'
import { sweepFindings } from './sweep-findings'

export const sweep = defineOperation({
  name: 'sweep',
  title: 'Sweep',
  workspace: true,
  help: "Repeats Lee and Woo's experiment on random polygons, and redraws their Figures 9 to 12 with both fits.",
  example: '--polygons 20 -o figures.html',
  inputs: {},
  parameters: {
    maxEdges: {
      type: 'integer',
      min: 20,
      max: 500,
      default: 100,
      label: 'Largest',
      help: 'Polygons come in 20 even sizes, up to this many edges. The paper stops at 100.',
    },
    polygons: { type: 'integer', min: 1, max: 200, default: 10, label: 'Polygons', help: 'How many of each size.' },
    seed: SEED_PARAMETER,
  },
  output: { kinds: ['table'], optional: true },
  run: async (_inputs, settings, job) => (await import('./run-sweep')).runSweep(settings, job),
  describe: (report) =>
    sweepFindings(report).flatMap(({ title, notes }) => [title, ...notes.map((note) => `  ${note}`)]),
})
