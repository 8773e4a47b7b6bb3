import type { Decomposition } from '../edge-trees/decompose'
import { EdgeGeometry } from '../edge-trees/edge-geometry'
import { edgeCount, type EdgeGraph } from '../edge-trees/edge-graph'
import { EDGES, HOMOGENEOUS, leafSlot, OVERFLOW } from '../edge-trees/edge-tree'
import { formBundle } from '../edge-trees/leaf-rules'
import type { Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import { walkEdges, type EdgeRule } from './edge-walk'
import { foldKeeping } from './fold'
import { SPLIT } from './lanes'
import type { Built } from './replay'

/** A PM quadtree, laid out as an `EdgeTree`. Each of its leaves is one that Lee and Woo's rule would also accept. */
export type LineTree = Omit<Decomposition, 'method'>

/**
 * Subdivides until a leaf holds one vertex and only edges that end there, or no vertex and one edge. Edges that cross
 * without a vertex, or run along one another, end in overflow leaves, at the grid's depth if not before.
 */
export async function buildLineTree(graph: EdgeGraph, grid: Grid, job: Job): Promise<Built<LineTree>> {
  const { vertices, ends } = graph
  const geometry = new EdgeGeometry(graph)
  const covers: number[] = []
  const tags: number[] = []
  let endsInside: Int32Array = new Int32Array(0)
  let vertexInside: Int32Array = new Int32Array(0)
  let edgesExamined = edgeCount(graph)

  const rule: EdgeRule = (lanes, node, square, cover) => {
    const start = lanes.starts[node]
    const end = lanes.ends[node]
    if (start === end) return leafSlot(HOMOGENEOUS, geometry.classOf(cover))
    if (endsInside.length < end) [endsInside, vertexInside] = [0, 1].map(() => new Int32Array(2 * lanes.laneCount))
    for (let lane = start; lane < end; lane++) {
      endsInside[lane] = 0
      vertexInside[lane] = -1
      for (let side = 0; side < 2; side++) {
        const vertex = ends[2 * lanes.objects[lane] + side]
        const x = vertices[2 * vertex]
        const y = vertices[2 * vertex + 1]
        if (x < square.west || x > square.east || y < square.south || y > square.north) continue
        endsInside[lane]++
        vertexInside[lane] = vertex
      }
    }
    const simple =
      lanes.sum(node, endsInside) === 0
        ? end - start === 1
        : lanes.max(node, endsInside) === 1 && lanes.min(node, vertexInside) === lanes.max(node, vertexInside)
    if (!simple && lanes.level > 0 && !formBundle(graph, lanes.objects, start, end, square)) {
      edgesExamined += 4 * (end - start)
      return SPLIT
    }
    covers.push(cover)
    tags.push(simple ? EDGES : OVERFLOW)
    return end - start
  }

  const steps = await walkEdges({ graph, geometry, grid }, rule, job)
  const { root, children, keptStarts, kept } = await foldKeeping(steps, job, (leaf) => leafSlot(tags[leaf], leaf))
  const tree = { grid, root, children, graph: { ...graph, sets: geometry.sets.store() }, edgesExamined }
  return { tree: { ...tree, covers: new Int32Array(covers), edgeStarts: keptStarts, leafEdges: kept }, steps }
}
