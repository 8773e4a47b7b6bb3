import { leafIndex, leafTag, EDGES, type EdgeTree } from '../../edge-trees/edge-tree'
import { UsageError } from '../../jobs/errors'
import type { RegionTree, Slot } from '../../region/tree'

export type Quadtree = RegionTree | EdgeTree

/** The class that a leaf stands for, or null where edges divide it. */
export function classOfLeaf({ kind }: Quadtree, leaf: Slot): number | null {
  if (kind === 'region') return ~leaf
  return leafTag(leaf) < EDGES ? leafIndex(leaf) : null
}

/** A stored tree has its classes already, so a request for others must not pass unnoticed. */
export function checkField({ name, field }: Quadtree, wanted: string | undefined): void {
  if (wanted === undefined || wanted.toLowerCase() === field?.toLowerCase()) return
  throw new UsageError(
    `${name} is a quadtree made ${field === null ? 'without a field' : `by ${field}`}, so it has no values of ${wanted}. ` +
      'Use its source layer instead.',
  )
}
