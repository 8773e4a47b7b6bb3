import type { Bounds } from '../grid/bounds'
import { gridOver } from '../grid/choose-grid'
import type { Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import { runSteps, type Step } from '../lockstep/build'
import { foldMerging } from '../lockstep/fold'
import { Kernel } from '../lockstep/kernel'
import { SPLIT } from '../lockstep/lanes'
import type { Built } from '../lockstep/replay'
import { kernelTask, spreadSteps, type Tuning } from '../lockstep/spread'
import { EMPTY_LEAF, type RegionTree } from '../region/tree'
import { frameOf, type Camera } from './camera'
import { EDGE_LEAF, edgeRule } from './edge-rule'
import wasm from './kernels.wasm.js'
import { EDGE_SIZE, PIECE_SIZE } from './layout'
import type { Model } from './model'
import { project, type Projected } from './project'
import { SpanSolver } from './solve-spans'

export interface View {
  camera: Camera
  depth: number
  /** In the picture's coordinates; what the camera frames unless given. */
  extent?: Bounds
}

/** The tree is an MX quadtree: a cell has the value 1 if a visible part of an edge passes through it. */
export interface HiddenEdges extends Built<RegionTree> {
  /** On a grid with the tree's extent, and at least its depth. */
  projected: Projected
  /** Tables of spans, as layout.ts defines them. */
  spans: Float64Array[]
}

export const HIDDEN_EDGE_SUBTREES = kernelTask('hidden-edge-subtrees', new Kernel(wasm))

/** Visibility is settled on a grid at least this deep, since a coarse cell may hold too many pairs to solve outright. */
const LEAST_DEPTH = 10

/** About as much work as starting a thread. */
const OBJECTS_PER_WORKER = 150_000

export function gridOfView(model: Model, { camera, depth, extent }: View): Grid {
  return gridOver(extent ?? frameOf(camera, model), { depth }, null)
}

export async function hideEdges(model: Model, view: View & Tuning, job: Job): Promise<HiddenEdges> {
  const grid = gridOfView(model, view)
  const depth = Math.max(grid.depth, LEAST_DEPTH)
  const projected = project(model, view.camera, { ...grid, depth })
  const { steps, notes } = await subdivide(projected, depth - grid.depth, view, job)
  const coarse = coarsen(steps, grid.depth)
  const tree: RegionTree = {
    kind: 'region',
    name: model.scene.name,
    grid,
    field: null,
    legend: [1],
    ...(await foldMerging(coarse, job)),
  }
  return { tree, steps: coarse, projected, spans: notes }
}

async function subdivide(
  projected: Projected,
  cellLevel: number,
  { plain, objectsPerWorker = OBJECTS_PER_WORKER }: Tuning,
  job: Job,
): Promise<{ steps: Step[]; notes: Float64Array[] }> {
  const { pieces, edges, hair, grid } = projected
  const objectCount = pieces.length / PIECE_SIZE + edges.length / EDGE_SIZE
  const build = { stage: 'Hiding edges', depth: grid.depth, followsBorders: true }
  if (!plain) {
    const input = { tables: [pieces, edges], settings: [cellLevel, hair], commonSteps: 3 }
    return spreadSteps(HIDDEN_EDGE_SUBTREES, { ...build, ...input, workers: objectCount / objectsPerWorker }, job)
  }
  const solver = new SpanSolver(projected)
  const steps = await runSteps({ ...build, objectCount, rule: edgeRule(projected, solver, cellLevel) }, job)
  return { steps, notes: [solver.spans.view()] }
}

/** Drops the steps below a depth. A node that was split there is an edge cell if anything under it was. */
function coarsen(steps: Step[], depth: number): Step[] {
  let below: Int32Array = new Int32Array(0)
  for (const { verdicts } of steps.slice(depth).reverse()) {
    for (let node = 0, child = 0; child < below.length; node++) {
      if (verdicts[node] !== SPLIT) continue
      const all = below[child++] & below[child++] & below[child++] & below[child++]
      verdicts[node] = all === EMPTY_LEAF ? EMPTY_LEAF : EDGE_LEAF
    }
    below = verdicts
  }
  return steps.slice(0, depth + 1)
}
