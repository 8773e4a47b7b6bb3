import { counted, grouped } from '../../jobs/wording'
import { defineOperation } from '../operation'
import { describeTree } from '../tree-report'
import type { HiddenEdgeReport } from './run-hidden-edges'
import { HIDDEN_EDGE_PARAMETERS } from './scene-parameters'
import { describeSteps } from './step-report'

const MOST_AREAS_LISTED = 5

export const hiddenEdges = defineOperation({
  name: 'hidden-edges',
  title: 'Hidden edges',
  workspace: true,
  help: 'Draws a 3D scene with its hidden edges removed, or finds which of its faces can be seen.',
  example: 'house.obj -o house.svg --view isometric',
  inputs: {
    scene: {
      label: 'Scene',
      help: 'An OBJ or STL file, or a polygon layer to extrude.',
      accepts: ['file', 'vector'],
      optional: true,
    },
  },
  parameters: HIDDEN_EDGE_PARAMETERS,
  output: { kinds: ['region', 'vector', 'edge-tree', 'table'] },
  async run({ scene }, settings, job) {
    const [{ loadModel }, { runHiddenEdges }] = await Promise.all([
      import('./load-scene'),
      import('./run-hidden-edges'),
    ])
    return runHiddenEdges(await loadModel(scene, settings, job), settings, job)
  },
  describe: describeView,
})

function describeView(report: HiddenEdgeReport): string[] {
  const { scene, segments, mx, leeWoo, visible = [] } = report
  const lines = [
    `Scene    ${counted(scene.objects, 'object')}, ${counted(scene.faces, 'face')}, ${counted(scene.edges, 'edge')}`,
    ...describeTree(report),
    describeSteps(report),
  ]
  if (segments !== undefined) lines.push(`Lines    ${counted(segments, 'visible segment')}`)
  if (mx && leeWoo) {
    lines.push(
      `MX       ${grouped(mx.nodes)} nodes, ${grouped(mx.bytes)} bytes`,
      `Lee–Woo  ${grouped(leeWoo.nodes)} nodes, ${grouped(leeWoo.bytes)} bytes`,
    )
  }
  for (const { object, face, area } of visible.slice(0, MOST_AREAS_LISTED)) {
    lines.push(`Visible  ${Number(area.toPrecision(6))} of ${face === undefined ? '' : `face ${face} in `}${object}`)
  }
  return lines
}
