import { inRuns, ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { seededRandom } from '../../jobs/random'
import { MOST_DRAWS, SampledMean } from '../../jobs/sampled-mean'
import { EMPTY_LEAF, leafCount, type RegionTree } from '../../region/tree'
import { TreeCursor, type TreeCell } from '../../traversal/tree-cursor'
import { directionsIn, forEachLeafNeighbour } from '../../traversal/window'
import type { Connectivity } from '../walk/contacts'

const STAGE = 'Estimating'
/** A patch that takes more steps to go round counts as none, which can only lower the estimate. */
const MOST_STEPS = 400

/**
 * About how many patches there are, if that is all but certainly over `limit`; null if not. Each leaf stands for its
 * share of its patch, so a random sample of leaves counts them (Chazelle, Rubinfeld and Trevisan 2005).
 */
export async function foreseePatches(
  tree: RegionTree,
  connectivity: Connectivity,
  limit: number,
  job: Job,
): Promise<number | null> {
  const leaves = leafCount(tree)
  if (leaves <= limit || tree.root < 0) return null
  const cursor = new TreeCursor(tree)
  const directions = directionsIn(2).filter(([dx, dy]) => connectivity === 8 || dx * dy === 0)

  const shareOfPatch = (x: number, y: number): number => {
    const slot = cursor.locate(x, y)
    if (slot === EMPTY_LEAF) return 0
    const keyOf = (cell: TreeCell): number => cell.x * 2 ** tree.grid.depth + cell.y
    const patch = new Map([[keyOf(cursor), cursor.cell()]])
    let steps = 0
    const meet = (other: TreeCell): boolean => {
      if (other.slot === slot && !patch.has(keyOf(other))) patch.set(keyOf(other), cursor.cell())
      return ++steps < MOST_STEPS
    }
    for (const leaf of patch.values()) {
      for (const direction of directions) forEachLeafNeighbour(cursor, leaf, direction, meet)
      if (steps >= MOST_STEPS) return 0
    }
    return 1 / patch.size
  }

  const share = new SampledMean(limit / leaves)
  for (const [x, y] of await randomLeaves(tree, job)) {
    if (!share.wantsMore) break
    await job.checkpoint(STAGE, 1)
    share.add(shareOfPatch(x, y))
  }
  return share.isOver ? share.mean * leaves : null
}

/** A cell of each of some leaves, all equally likely. A node comes after its children, so one pass finds every path. */
async function randomLeaves({ children, grid }: RegionTree, job: Job): Promise<[x: number, y: number][]> {
  const random = seededRandom(1)
  const places: number[] = []
  while (places.length < MOST_DRAWS) {
    const place = random.integer(0, children.length - 1)
    if (children[place] < 0) places.push(place)
  }
  /** A bit for each node on a path. */
  const wanted = new Int32Array((children.length >> 7) + 1)
  const want = (node: number): number => (wanted[node >> 5] |= 1 << (node & 31))
  for (const place of places) want(place >> 2)
  const placeOfNode = new Map<number, number>()
  const findParents = (start: number, end: number): void => {
    for (let place = start; place < end; place++) {
      // A leaf becomes node 0 here, which spares a branch that no processor could predict.
      const node = children[place] & ~(children[place] >> 31)
      if (!((wanted[node >> 5] >> (node & 31)) & 1) || children[place] < 0) continue
      placeOfNode.set(node, place)
      want(place >> 2)
    }
  }
  await inRuns(children.length, STAGE, job, findParents, ITEMS_AT_ONCE)
  return places.map((leaf) => {
    let [x, y, steps] = [0, 0, 0]
    for (let place: number | undefined = leaf; place !== undefined; place = placeOfNode.get(place >> 2)) {
      x |= (place & 1) << steps
      y |= ((place >> 1) & 1) << steps++
    }
    return [x << (grid.depth - steps), y << (grid.depth - steps)]
  })
}
