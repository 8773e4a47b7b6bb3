import { decompose } from '../../edge-trees/decompose'
import { buildEdgeGraph } from '../../edge-trees/edge-graph'
import type { EdgeTree } from '../../edge-trees/edge-tree'
import { measure } from '../../edge-trees/measure'
import type { Job } from '../../jobs/job'
import { leafCount, type RegionTree } from '../../region/tree'
import { featureCount, type Geometry } from '../../vector/layer'

export interface TreeSize {
  /** Leaves and inner nodes. */
  nodes: number
  leaves: number
  /** In memory. */
  bytes: number
}

export interface BothSizes {
  mx: TreeSize
  leeWoo: TreeSize & { height: number; multiEdgeLeaves: number }
}

/** The Lee–Woo tree of the visible segments, over the square of their MX tree. */
export async function buildSegmentTree(segments: Geometry, { name, grid }: RegionTree, job: Job): Promise<EdgeTree> {
  const graph = await buildEdgeGraph(segments, new Int32Array(featureCount(segments)).fill(1), job)
  return { kind: 'edge-tree', name, field: null, legend: [1], ...(await decompose(graph, grid, 'lee-woo', job)) }
}

export function measureBoth(mx: RegionTree, leeWoo: EdgeTree): BothSizes {
  const { nodes, leaves, bytes, height, leavesByKind } = measure(leeWoo)
  const slots = mx.children.length + 1
  return {
    mx: { nodes: slots, leaves: leafCount(mx), bytes: slots * Int32Array.BYTES_PER_ELEMENT },
    leeWoo: { nodes, leaves, bytes, height, multiEdgeLeaves: leavesByKind['multi-edge'] },
  }
}
