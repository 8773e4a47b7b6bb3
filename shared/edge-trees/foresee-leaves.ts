import { MAX_DEPTH, type Grid } from '../grid/grid'
import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { SampleWindows, WORTH_SAMPLING } from '../region/sample-windows'
import { GeometryBuilder } from '../vector/geometry-builder'
import type { Geometry } from '../vector/layer'
import { trialTree } from './decompose'
import { buildEdgeGraph } from './edge-graph'
import { mostLeaves, tooManyLeaves } from './size-limit'

/** Long edges meet many windows, and a sample with more of the layer than this saves too little. */
const LARGEST_SHARE = 1 / 8

/** Refuses the tree of a large layer from some windows of it, since even listing all its edges takes seconds. */
export async function foreseeLeaves(
  { coordinates, partStarts }: Geometry,
  { extent, crs, depth: chosen }: Grid,
  method: 'abjn' | 'lee-woo',
  job: Job,
): Promise<void> {
  const depth = method === 'lee-woo' ? MAX_DEPTH : chosen
  const vertices = coordinates.length / 2
  if (vertices < WORTH_SAMPLING || 4 ** depth <= mostLeaves(method)) return
  const windows = new SampleWindows(extent, vertices)
  const sample = new GeometryBuilder('line')
  let room = LARGEST_SHARE * vertices
  let part = 0
  await countUp(vertices - 1, 'Estimating', job, (vertex) => {
    while (partStarts[part + 1] <= vertex) part++
    if (room < 0 || vertex + 1 === partStarts[part + 1]) return
    const at = 2 * vertex
    if (!windows.meet(coordinates[at], coordinates[at + 1], coordinates[at + 2], coordinates[at + 3])) return
    sample.addVertices(coordinates, at, at + 4)
    sample.endPart()
    room--
  })
  if (room < 0) return
  sample.endFeature()
  const graph = await buildEdgeGraph(sample.finish(), Int32Array.of(1), job)
  const tree = await trialTree(graph, { extent, crs, depth }, method, job)
  const forecast = tree && windows.foresee(tree, mostLeaves(method))
  if (forecast) throw tooManyLeaves(method, forecast.leaves, depth, forecast.deepest)
}
