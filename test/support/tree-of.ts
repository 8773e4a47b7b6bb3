import type { Grid } from '../../shared/grid/grid'
import { createJob } from '../../shared/jobs/job'
import { rasterize } from '../../shared/rasterize/rasterize'
import type { RegionTree } from '../../shared/region/tree'
import { findField } from '../../shared/vector/find-field'
import type { VectorLayer } from '../../shared/vector/layer'

/** Rasterizes by the default rules. The layer must be in the grid's CRS. */
export async function treeOf(layer: VectorLayer, field: string, grid: Grid): Promise<RegionTree> {
  const values = layer.table.column(findField(layer, field))
  const request = { geometry: layer.geometry, values, grid, rule: 'center', overlap: 'last' } as const
  const { legend, root, children } = await rasterize(request, createJob())
  return { kind: 'region', name: layer.name, grid, field, legend, root, children }
}
