import type { Job } from '../../jobs/job'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { TreeCursor, type TreeCell } from '../../traversal/tree-cursor'
import { directionsIn, forEachLeafNeighbour } from '../../traversal/window'
import type { Connectivity } from '../walk/contacts'
import { foreseeTotal, type LeafShare } from '../walk/foresee-total'

const MOST_STEPS = 400

/** About how many patches there are, if that is all but certainly over `limit`; null if not. */
export function foreseePatches(
  tree: RegionTree,
  connectivity: Connectivity,
  limit: number,
  job: Job,
): Promise<number | null> {
  return foreseeTotal(tree, { shareAt: shareOfPatch(tree, connectivity, MOST_STEPS), most: 1, limit }, job)
}

/**
 * Each leaf stands for its share of its patch, so a random sample counts them (Chazelle, Rubinfeld and Trevisan 2005).
 * A patch that takes more steps to go round counts as none, which can only lower the estimate.
 */
export function shareOfPatch(tree: RegionTree, connectivity: Connectivity, mostSteps: number): LeafShare {
  const cursor = new TreeCursor(tree)
  const directions = directionsIn(2).filter(([dx, dy]) => connectivity === 8 || dx * dy === 0)

  return (x, y) => {
    const slot = cursor.locate(x, y)
    if (slot === EMPTY_LEAF) return 0
    const keyOf = (cell: TreeCell): number => cell.x * 2 ** tree.grid.depth + cell.y
    const patch = new Map([[keyOf(cursor), cursor.cell()]])
    let steps = 0
    const meet = (other: TreeCell): boolean => {
      if (other.slot === slot && !patch.has(keyOf(other))) patch.set(keyOf(other), cursor.cell())
      return ++steps < mostSteps
    }
    for (const leaf of patch.values()) {
      for (const direction of directions) forEachLeafNeighbour(cursor, leaf, direction, meet)
      if (steps >= mostSteps) return 0
    }
    return 1 / patch.size
  }
}
