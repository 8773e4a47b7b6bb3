import type { Dataset } from '../../datasets/dataset'
import { withDrawing } from '../../formats/scene/drawing'
import { boundsOf } from '../../grid/bounds'
import type { Job } from '../../jobs/job'
import type { Built } from '../../lockstep/replay'
import { completeCamera, type Camera } from '../../projection/camera'
import { hideEdges, type View } from '../../projection/hidden-edges'
import type { Model } from '../../projection/model'
import { faceCount } from '../../projection/scene'
import { visibleLines, visibleSegments } from '../../projection/segments'
import { findVisibleFaces } from '../../projection/visible-faces'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { createTable } from '../../vector/attribute-table'
import { featureCount } from '../../vector/layer'
import { reportTree, type TreeReport } from '../tree-report'
import { viewOf } from './load-scene'
import type { HiddenEdgeSettings, ResultName } from './scene-parameters'
import { buildSegmentTree, measureBoth, type BothSizes } from './segment-tree'
import { reportSteps, type StepReport } from './step-report'
import { listAreas, tableOfAreas, treeOfObjects, type VisibleArea } from './visible-areas'

export interface SceneReport {
  name: string
  objects: number
  faces: number
  edges: number
  mendedFaces: number
  skippedFaces: number
}

/** The keys of `convert` describe the MX tree, or the tree of faces or objects. */
export interface HiddenEdgeReport extends TreeReport, StepReport, Partial<BothSizes> {
  result: ResultName
  scene: SceneReport
  camera: Required<Camera>
  segments?: number
  visible?: VisibleArea[]
}

interface Result extends Built<RegionTree> {
  output: Dataset
  more?: Partial<HiddenEdgeReport>
}

export function reportScene({ scene, edges, mendedFaces, skippedFaces }: Model): SceneReport {
  const { name, objectNames } = scene
  const counts = { objects: objectNames.length, faces: faceCount(scene), edges: edges.length / 6 }
  return { name, ...counts, mendedFaces, skippedFaces }
}

export async function runHiddenEdges(
  model: Model,
  settings: HiddenEdgeSettings,
  job: Job,
): Promise<{ output: Dataset; report: HiddenEdgeReport }> {
  const { result } = settings
  const view = viewOf(settings)
  const ofEdges = result === 'edges' || result === 'segments' || result === 'lee-woo'
  const { output, tree, steps, more } = await (ofEdges ? edgeResult : faceResult)(model, view, result, job)
  if (tree.root === EMPTY_LEAF) job.warn('Nothing shows in this view. Check the extent and the camera.')
  const about = { result, scene: reportScene(model), camera: completeCamera(view.camera, model) }
  return { output, report: { ...(await reportTree(tree, job)), ...about, ...reportSteps(steps, view.depth), ...more } }
}

async function edgeResult(model: Model, view: View, result: ResultName, job: Job): Promise<Result> {
  const hidden = await hideEdges(model, view, job)
  const { tree, steps } = hidden
  const drawing = (): Float64Array => visibleLines(hidden).coordinates
  if (result === 'edges') return { tree, steps, output: withDrawing(tree, drawing) }

  const geometry = visibleSegments(model, hidden)
  const segments = featureCount(geometry)
  if (result === 'lee-woo') {
    const leeWoo = await buildSegmentTree(geometry, tree, job)
    return { tree, steps, output: withDrawing(leeWoo, drawing), more: { segments, ...measureBoth(tree, leeWoo) } }
  }
  const ends = geometry.coordinates
  const table = createTable([{ name: 'length', type: 'real' }], segments, () =>
    Array.from({ length: segments }, (_, i) =>
      Math.hypot(ends[4 * i + 2] - ends[4 * i], ends[4 * i + 3] - ends[4 * i + 1]),
    ),
  )
  const layer: Dataset = { kind: 'vector', name: tree.name, geometry, bounds: boundsOf(ends), crs: null, table }
  return { tree, steps, output: withDrawing(layer, drawing), more: { segments } }
}

async function faceResult(model: Model, view: View, result: ResultName, job: Job): Promise<Result> {
  const { scene } = model
  const found = await findVisibleFaces(model, view, job)
  const per = result === 'faces' || result === 'face-areas' ? 'face' : 'object'
  const tree = per === 'face' ? found.tree : await treeOfObjects(scene, found, job)
  const visible = listAreas(scene, found, per)
  const output = result === 'faces' || result === 'objects' ? tree : tableOfAreas(scene.name, visible, per)
  return { tree, steps: found.steps, output, more: { visible } }
}
