import type { Grid } from '../../grid/grid'
import type { Job } from '../../jobs/job'
import { viewOf } from '../../operations/projection/load-scene'
import { buildSegmentTree, measureBoth } from '../../operations/projection/segment-tree'
import { hideEdges, type HiddenEdges, type View } from '../../projection/hidden-edges'
import { EDGE_SIZE } from '../../projection/layout'
import type { Model } from '../../projection/model'
import { projectedEdges, visibleLines, visibleSegments } from '../../projection/segments'
import { shadeFaces } from '../../projection/shading'
import { findVisibleFaces } from '../../projection/visible-faces'
import { takeCensus } from '../../region/census'
import { LeafCursor } from '../../region/leaf-cursor'
import { EMPTY, leafCount } from '../../region/tree'
import { featureCount, type Geometry } from '../../vector/layer'
import type { CallContext } from '../handler'
import type { RequestOf } from '../protocol'
import { holdScene } from './held-scene'
import { BLOCK_SIZE, type SceneFrame, type ShadedBlocks } from './messages'

const DRAFT_DEPTH = 8

/** A larger scene cannot keep up with a drag, so its draft is a sample of its edges with nothing to hide them. */
const MOST_DRAFT_PIECES = 25_000
const SKETCH_EDGES = 15_000

/** Shading is only for the screen, so it has about a cell a pixel whatever the tree's depth. */
const SHADING_DEPTH = 10

/** The window's threads stay up between views, so even a small scene is worth sharing out. */
const OBJECTS_PER_WORKER = 2000

export async function viewScene(request: RequestOf<'viewScene'>, context: CallContext): Promise<SceneFrame> {
  const { job } = context
  const { stage, draft } = request
  const { model: whole, settings } = await holdScene(request, context)
  const model = draft && whole.pieces.faces.length > MOST_DRAFT_PIECES ? sketchOf(whole) : whole
  const view = viewOf({ ...settings, depth: draft ? Math.min(settings.depth, DRAFT_DEPTH) : settings.depth })
  const started = Date.now()
  const hidden = await hideEdges(model, { ...view, objectsPerWorker: OBJECTS_PER_WORKER }, job)
  const ms = Date.now() - started
  const { tree, steps, projected } = hidden
  const frame: SceneFrame = {
    stage,
    depth: view.depth,
    steps,
    edgeCells: takeCensus(tree).cellsByClass[1],
    edgesInView: projected.edges.length / EDGE_SIZE,
    ms,
    visible: inShares(visibleLines(hidden), tree.grid),
  }
  if (stage === 'scene' && model === whole)
    frame.shaded = await shade(model, { ...view, depth: draft ? DRAFT_DEPTH : SHADING_DEPTH }, job)
  if (stage === 'projected') frame.projected = inShares(projectedEdges(projected), tree.grid)
  if (stage === 'trees') {
    const mx = { root: tree.root, children: tree.children.slice() }
    frame.trees = draft ? { mx } : { mx, ...(await leeWooOf(model, hidden, job)) }
  }
  return frame
}

function sketchOf(model: Model): Model {
  const total = model.edges.length / 6
  const edges = new Float64Array(6 * Math.min(total, SKETCH_EDGES))
  for (let to = 0; to < edges.length; to += 6) {
    const from = 6 * Math.floor((to / edges.length) * total)
    edges.set(model.edges.subarray(from, from + 6), to)
  }
  return { ...model, edges, pieces: { ...model.pieces, faces: new Int32Array(0) } }
}

function inShares({ coordinates }: Geometry, { extent: [west, , east, north] }: Grid): Float32Array {
  return Float32Array.from(coordinates, (place, i) => (i % 2 ? north - place : place - west) / (east - west))
}

async function shade(model: Model, view: View, job: Job): Promise<ShadedBlocks> {
  const { tree } = await findVisibleFaces(model, view, job)
  const shades = shadeFaces(model, view.camera)
  const blocks = new Int32Array(BLOCK_SIZE * leafCount(tree))
  let to = 0
  for (const leaf = new LeafCursor(tree); leaf.next();) {
    if (leaf.class === EMPTY) continue
    blocks[to++] = leaf.col
    blocks[to++] = leaf.row
    blocks[to++] = leaf.level
    blocks[to++] = model.scene.objectOfFace[leaf.class - 1]
    blocks[to++] = shades[leaf.class - 1]
  }
  return { depth: view.depth, blocks: blocks.slice(0, to) }
}

async function leeWooOf(model: Model, hidden: HiddenEdges, job: Job): Promise<Omit<SceneFrame['trees'] & {}, 'mx'>> {
  const segments = visibleSegments(model, hidden)
  const tree = await buildSegmentTree(segments, hidden.tree, job)
  const leeWoo = { root: tree.root, children: tree.children.slice() }
  return { leeWoo, sizes: measureBoth(hidden.tree, tree), segments: featureCount(segments) }
}
