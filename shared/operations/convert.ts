import { CONVERT_PARAMETERS } from './convert-parameters'
import { defineOperation } from './operation'
import { describeEdgeTree } from './queries/describe-edge-tree'
import { describeTree } from './tree-report'

export const convert = defineOperation({
  name: 'convert',
  title: 'Rasterize',
  group: 'Convert',
  help: 'Rasterizes a layer into a region quadtree, or writes a quadtree in another format.',
  example: 'towns.zip -o towns.lqt --field name --depth 16',
  inputs: {
    input: { label: 'Layer', help: 'The features to rasterize.', accepts: ['vector', 'region', 'edge-tree'] },
    snap: {
      label: 'Snap to',
      help: 'Another quadtree whose grid to use, so that the cells of the two line up.',
      accepts: ['region'],
      named: true,
      optional: true,
    },
  },
  parameters: CONVERT_PARAMETERS,
  output: { kinds: ['region', 'edge-tree'] },
  async preload({ grid, crs }) {
    const [{ compileKernel }] = await Promise.all([import('../rasterize/kernel'), import('./run-conversion')])
    compileKernel()
    if (grid === 'web-mercator' || crs) await (await import('../vector/reproject')).preloadReprojection()
  },
  run: async ({ input, snap }, settings, job, use) =>
    (await import('./run-conversion')).runConversion(input, settings, snap, job, use),
  describe: (report) => ('method' in report ? describeEdgeTree(report) : describeTree(report)),
})
