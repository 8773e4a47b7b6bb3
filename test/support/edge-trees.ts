import { decompose } from '../../shared/edge-trees/decompose'
import { buildEdgeGraph } from '../../shared/edge-trees/edge-graph'
import type { EdgeTree, Method } from '../../shared/edge-trees/edge-tree'
import { gridOver } from '../../shared/grid/choose-grid'
import type { Grid } from '../../shared/grid/grid'
import { createJob } from '../../shared/jobs/job'
import type { Geometry, VectorLayer } from '../../shared/vector/layer'

/** Each feature is a class of its own, numbered from 1. */
export async function edgeTreeOf(geometry: Geometry, method: Method, grid: Grid): Promise<EdgeTree> {
  const legend = Array.from({ length: geometry.featureStarts.length - 1 }, (_, feature) => feature + 1)
  const parts = await decompose(
    await buildEdgeGraph(geometry, Int32Array.from(legend), createJob()),
    grid,
    method,
    createJob(),
  )
  return { kind: 'edge-tree', name: 'tree', field: null, legend, ...parts }
}

export const leeWooByFeature = ({ geometry, bounds, crs }: VectorLayer) =>
  edgeTreeOf(geometry, 'lee-woo', gridOver(bounds, { depth: 0 }, crs))

/** Each feature's rings as GeoJSON positions. */
export function ringsOf({ coordinates, partStarts, featureStarts }: Geometry): number[][][][] {
  const between = <Item>(starts: Uint32Array, index: number, make: (at: number) => Item) =>
    Array.from({ length: starts[index + 1] - starts[index] }, (_, step) => make(starts[index] + step))
  return Array.from(featureStarts.subarray(1), (_, feature) =>
    between(featureStarts, feature, (part) =>
      between(partStarts, part, (v) => [coordinates[2 * v], coordinates[2 * v + 1]]),
    ),
  )
}
