import { UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { EMPTY, type RegionTree } from '../../region/tree'
import { descend, forEachLeaf, SPLIT } from '../walk/descend'
import { IntList } from '../walk/int-list'

const STAGE = 'Coarsening'

export interface CoarsenSettings {
  /** The new depth. */
  depth: number
  /** Empty cells have no vote, so a coarse cell is empty only if all of it is. */
  ignoreEmpty?: boolean
}

/** Each coarse cell takes the class with the most cells in it. A tie goes to the first in the legend, and empty last. */
export async function coarsen(tree: RegionTree, settings: CoarsenSettings, job: Job): Promise<RegionTree> {
  const { depth, ignoreEmpty = false } = settings
  const coarse = tree.grid.depth - depth
  if (!Number.isInteger(depth) || depth < 0 || coarse < 0) {
    throw new UsageError(`${tree.name} can be coarsened to a depth from 0 to ${tree.grid.depth}, not ${depth}.`)
  }
  /** One for each coarse cell that is not within one leaf, in Morton order. */
  const winners = new IntList()
  const votes = new Float64Array(tree.legend.length + 1)
  const votedIn = new Int32Array(votes.length).fill(-1)
  const coarseCells = 4 ** coarse
  let [leader, emptyCells, cellsSeen] = [EMPTY, 0, 0]
  await forEachLeaf(tree, STAGE, job, (own, _col, _row, level) => {
    if (level >= coarse) return
    const cells = (1 << level) * (1 << level)
    if (own === EMPTY) emptyCells += cells
    else {
      votes[own] = (votedIn[own] === winners.length ? votes[own] : 0) + cells
      votedIn[own] = winners.length
      if (votes[own] > votes[leader] || (votes[own] === votes[leader] && own < leader)) leader = own
    }
    if ((cellsSeen += cells) < coarseCells) return
    winners.push(ignoreEmpty || votes[leader] >= emptyCells ? leader : EMPTY)
    leader = EMPTY
    emptyCells = cellsSeen = 0
  })
  let next = 0
  const nodes = await descend({ stage: STAGE, depth, a: tree }, job, (slot, _b, _col, _row, level) => {
    if (slot < 0) return slot
    return level > 0 ? SPLIT : ~winners.get(next++)
  })
  return { ...tree, name: `${tree.name} coarsened`, grid: { ...tree.grid, depth }, ...nodes }
}
