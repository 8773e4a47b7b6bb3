import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import { leafCount, type RegionTree } from '../../region/tree'

/** Refuses a tree that is too large for work that keeps a record of each leaf. */
export function checkListable(tree: RegionTree): void {
  const leaves = leafCount(tree)
  if (leaves <= LIMITS.listedBlocks) return
  // Each level less about halves the leaves.
  const deepest = tree.grid.depth - Math.ceil(Math.log2(leaves / LIMITS.listedBlocks))
  throw new DataError(
    `${tree.name} has ${grouped(leaves)} leaves, and this tool's limit is ${grouped(LIMITS.listedBlocks)}. ` +
      `Depth ${deepest} would fit: quadrille coarsen FILE --depth ${deepest} -o SMALLER.lqt`,
  )
}
