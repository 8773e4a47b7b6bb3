import { counted } from '../../jobs/wording'
import { defineOperation } from '../operation'
import type { Parameter } from '../parameter'

export const SEED_PARAMETER = {
  type: 'integer',
  min: 0,
  max: 2 ** 31 - 1,
  default: 1,
  label: 'Seed',
  help: 'The same seed gives the same polygons on every machine.',
} as const satisfies Parameter

export const polygon = defineOperation({
  name: 'polygon',
  title: 'Polygon',
  workspace: true,
  help: "Makes one polygon without a CRS: one of Lee and Woo's random polygons in the unit square, or from given vertices.",
  example: '--edges 50 --seed 7 -o star.gpkg',
  inputs: {},
  parameters: {
    edges: {
      type: 'integer',
      min: 3,
      max: 2000,
      default: 20,
      label: 'Edges',
      help: 'Vertices lie at random angles and distances about the centre, and are joined in turn.',
    },
    seed: SEED_PARAMETER,
    vertices: {
      type: 'text',
      label: 'Vertices',
      help: 'In place of a random polygon: three or more x,y pairs with spaces between them, such as "0,0 1,0 0.5,1".',
    },
  },
  output: { kinds: ['vector'] },
  async run(_inputs, settings) {
    const output = (await import('./polygon-layer')).polygonLayer(settings)
    return { output, report: { edges: output.geometry.coordinates.length / 2 - 1 } }
  },
  describe: ({ edges }) => [`Polygon  ${counted(edges, 'edge')}`],
})
