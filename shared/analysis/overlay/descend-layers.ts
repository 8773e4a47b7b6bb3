import type { Job } from '../../jobs/job'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { descend, type Decide, type Nodes } from '../walk/descend'

/** Goes down two layers of one grid, and warns if no cell has a value in both. */
export async function descendLayers(
  [a, b]: [RegionTree, RegionTree],
  stage: string,
  job: Job,
  decide: Decide,
): Promise<Nodes> {
  let overlap = false
  const nodes = await descend({ stage, depth: a.grid.depth, a, b }, job, (p, q, col, row, level) => {
    // Every inner node holds a value somewhere, so it overlaps a full leaf without being opened.
    if (!overlap && (p < 0 || q < 0)) overlap = p !== EMPTY_LEAF && q !== EMPTY_LEAF
    return decide(p, q, col, row, level)
  })
  if (!overlap) {
    job.warn(`${a.name} and ${b.name} do not overlap: no cell has a value in both. If they should, check their CRSs.`)
  }
  return nodes
}
