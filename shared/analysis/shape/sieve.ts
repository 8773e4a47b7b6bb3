import { UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { EMPTY, type RegionTree } from '../../region/tree'
import { groundOf } from '../ground/ground-of'
import { forEachContact, type Connectivity } from '../walk/contacts'
import { countUp, STEPS_AT_ONCE } from '../../jobs/in-runs'
import { descend, SPLIT } from '../walk/descend'
import { IntList } from '../walk/int-list'
import { labelPatches, measurePatches, type PatchLabels } from './patches'

const STAGE = 'Removing small patches'

export interface SieveSettings {
  /** Smaller patches go. */
  minimum: number
  /** `area` is on the ground: in square metres, or in the grid's own units if it has no CRS. */
  measure: 'cells' | 'area'
  connectivity: Connectivity
  into: 'empty' | 'neighbour'
}

export async function removeSmallPatches(
  tree: RegionTree,
  { minimum, measure, connectivity, into }: SieveSettings,
  job: Job,
): Promise<{ tree: RegionTree; removed: number }> {
  if (!(minimum >= 0)) throw new UsageError(`The smallest patch to keep must be 0 or more, not ${minimum}.`)
  const labels = await labelPatches(tree, connectivity, job)
  const { cells, areas } = await measurePatches(labels, await groundOf(tree.grid, job), job)
  const sizes = measure === 'cells' ? cells : areas
  /** The patch that each one becomes part of. */
  const heirs = new Int32Array(labels.count + 1)
  let removed = 0
  await countUp(labels.count, STAGE, job, (index) => {
    // An area is a sum, whose rounding must not drop a patch of exactly the least size.
    if (sizes[index + 1] * (measure === 'area' ? 1 + 1e-12 : 1) >= minimum) heirs[index + 1] = index + 1
    else removed++
  })
  if (into === 'neighbour') await findHeirs(labels, connectivity, sizes, heirs, job)
  const { leaves, patchOfLeaf, classOfPatch } = labels
  const nodes = await descend({ stage: STAGE, depth: tree.grid.depth, a: leaves }, job, (slot) =>
    slot < 0 ? ~classOfPatch[heirs[patchOfLeaf[~slot]]] : SPLIT,
  )
  return { tree: { ...tree, name: `${tree.name} sieved`, ...nodes }, removed }
}

/**
 * A small patch joins the largest kept patch that it touches. One that touches none waits a round, and joins the
 * largest that its neighbours have joined. Those that no round reaches stay without an heir.
 */
async function findHeirs(
  { leaves, patchOfLeaf, count }: PatchLabels,
  connectivity: Connectivity,
  sizes: Float64Array,
  heirs: Int32Array,
  job: Job,
): Promise<void> {
  const rounds = new Int32Array(count + 1)
  const queue = new IntList()
  const offer = (patch: number, heir: number, round: number): void => {
    if (rounds[patch] === 0) {
      rounds[patch] = round
      queue.push(patch)
    }
    const rival = heirs[patch]
    const better = rival === EMPTY || sizes[heir] > sizes[rival] || (sizes[heir] === sizes[rival] && heir < rival)
    if (rounds[patch] === round && better) heirs[patch] = heir
  }

  // A linked list of small neighbours for each small patch. Link 0 ends a list.
  const firstLinks = new Int32Array(count + 1)
  const [neighbours, nextLinks] = [new IntList(), new IntList()]
  neighbours.push(0)
  nextLinks.push(0)
  const meet = (patch: number, other: number): void => {
    if (heirs[patch] === patch) return
    if (heirs[other] === other) offer(patch, other, 1)
    else if (neighbours.get(firstLinks[patch]) !== other) {
      nextLinks.push(firstLinks[patch])
      firstLinks[patch] = neighbours.push(other)
    }
  }
  await forEachContact(leaves, connectivity, STAGE, job, (own, other) => {
    const p = patchOfLeaf[own]
    const q = patchOfLeaf[other]
    if (p === q || p === EMPTY || q === EMPTY) return
    meet(p, q)
    meet(q, p)
  })
  for (let index = 0, steps = 0; index < queue.length; index++) {
    const patch = queue.get(index)
    if (index % STEPS_AT_ONCE === 0) await job.checkpoint(STAGE, index / count)
    for (let link = firstLinks[patch]; link; link = nextLinks.get(link)) {
      offer(neighbours.get(link), heirs[patch], rounds[patch] + 1)
      if (++steps % STEPS_AT_ONCE === 0) await job.checkpoint(STAGE, index / count)
    }
  }
}
