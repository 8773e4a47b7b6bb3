import { EdgeGeometry } from '../edge-trees/edge-geometry'
import { buildEdgeGraph } from '../edge-trees/edge-graph'
import type { Grid } from '../grid/grid'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { LIMITS } from '../jobs/limits'
import { classify } from '../rasterize/classify'
import { foreseeAlongEdges } from '../rasterize/refuse-early'
import type { RegionTree } from '../region/tree'
import type { Value } from '../vector/attribute-table'
import type { Geometry } from '../vector/layer'
import { walkEdges, type EdgeRule } from './edge-walk'
import { foldMerging } from './fold'
import { SPLIT } from './lanes'
import { depthThatFits, tooWide } from './level-width'
import type { Built } from './replay'

export interface PolygonRequest extends Pick<RegionTree, 'name' | 'field'> {
  /** In the grid's CRS. */
  geometry: Geometry
  /** One for each feature. */
  values: readonly Value[]
  grid: Grid
}

/** Inserts all polygons at once. A cell takes the value of the last polygon that holds its centre. */
export async function insertPolygons(request: PolygonRequest, job: Job): Promise<Built<RegionTree>> {
  const { name, field, grid } = request
  const { type } = request.geometry
  if (type !== 'polygon') throw new DataError(`${name} holds ${type}s. Choose a layer of polygons.`)
  // Half of a tree's nodes are in its lowest inner level, and each has four below it.
  const foreseen = await foreseeAlongEdges(request, { limit: LIMITS.levelWidth, growth: 2 }, job)
  if (foreseen) throw tooWide(foreseen.count, depthThatFits(foreseen.deepest))
  const { legend, ofFeature } = await classify(request.values, 'last', job)
  const graph = await buildEdgeGraph(request.geometry, ofFeature, job)
  const geometry = new EdgeGeometry(graph)
  const rule: EdgeRule = ({ objects, starts, ends, level }, node, square, cover) => {
    if (starts[node] === ends[node]) return ~geometry.classOf(cover)
    if (level > 0) return SPLIT
    const { middleX: x, middleY: y } = square
    const beside = geometry.goSouth(cover, objects, starts[node], ends[node], square.west, square.north, y)
    return ~geometry.classOf(geometry.goEast(beside, objects, starts[node], ends[node], y, square.west, x))
  }
  const steps = await walkEdges({ graph, geometry, grid, followsBorders: true }, rule, job)
  return { tree: { kind: 'region', name, grid, field, legend, ...(await foldMerging(steps, job)) }, steps }
}
