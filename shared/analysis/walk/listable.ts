import { DataError } from '../../jobs/errors'
import { STEPS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import { leafCount, type RegionTree } from '../../region/tree'

/** Refuses a tree that is too large for work that keeps a record of each leaf. */
export async function checkListable(tree: RegionTree, job: Job): Promise<void> {
  const leaves = leafCount(tree)
  if (leaves <= LIMITS.listedBlocks) return
  throw new DataError(
    `${tree.name} has ${grouped(leaves)} leaves, and this tool's limit is ${grouped(LIMITS.listedBlocks)}. ` +
      (await adviseCoarsening(tree, LIMITS.listedBlocks, job)),
  )
}

/** Names the deepest depth at which the tree has at most that many leaves, even if none of them merge. */
export async function adviseCoarsening(
  { grid, root, children }: RegionTree,
  leaves: number,
  job: Job,
): Promise<string> {
  const nodesByDepth = new Float64Array(grid.depth + 1)
  let deepest = grid.depth
  let nodes = 0
  // Each waiting node, then its depth. Nothing is opened at or below the depth that still fits.
  const stack = root < 0 ? [] : [root, 0]
  for (let step = 0; stack.length > 0; step++) {
    if (step % STEPS_AT_ONCE === 0) await job.checkpoint('Estimating', 1)
    const depth = stack.pop() ?? 0
    const node = stack.pop() ?? 0
    if (depth >= deepest) continue
    nodesByDepth[depth]++
    for (nodes++; 3 * nodes + 1 > leaves && deepest > 0;) nodes -= nodesByDepth[--deepest]
    if (depth + 1 >= deepest) continue
    for (let at = 4 * node; at < 4 * node + 4; at++) if (children[at] >= 0) stack.push(children[at], depth + 1)
  }
  return `Depth ${deepest} would fit: quadrille coarsen FILE --depth ${deepest} -o SMALLER.lqt`
}
