import { crsIdentifier } from '../../crs/crs'
import { classAreas } from '../../edge-trees/class-areas'
import { edgeCount } from '../../edge-trees/edge-graph'
import type { EdgeTree, Method } from '../../edge-trees/edge-tree'
import { measureInJob, type Measures } from '../../edge-trees/measure'
import type { Job } from '../../jobs/job'
import type { Value } from '../../vector/attribute-table'
import type { TreeReport } from '../tree-report'

/** What every command that makes or reads an edge quadtree says of it. */
export interface EdgeTreeReport
  extends Omit<Measures, 'byDepth'>, Pick<TreeReport, 'depth' | 'extent' | 'crs' | 'crsName' | 'unit' | 'field'> {
  method: Method
  /** The distinct edges that the tree stores. */
  edges: number
  /** `area` is in square units of the CRS. It is exact for Lee–Woo; an undecided leaf counts for the class at its centre. */
  classes: { value: Value; area: number }[]
}

export async function reportEdgeTree(tree: EdgeTree, job: Job): Promise<EdgeTreeReport> {
  const { method, field, legend, graph } = tree
  const { depth, extent, crs } = tree.grid
  const { byDepth: _, ...measures } = await measureInJob(tree, job)
  const areas = await classAreas(tree, job)
  return {
    method,
    depth,
    extent,
    crs: crs && crsIdentifier(crs),
    crsName: crs?.name ?? null,
    unit: crs?.unit ?? null,
    field,
    edges: edgeCount(graph),
    ...measures,
    classes: legend.map((value, index) => ({ value, area: areas[index + 1] })).filter(({ area }) => area > 0),
  }
}
