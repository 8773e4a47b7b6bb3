import { inRuns, ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { seededRandom } from '../../jobs/random'
import { MOST_DRAWS, SampledMean } from '../../jobs/sampled-mean'
import { leafCount, type RegionTree } from '../../region/tree'

const STAGE = 'Estimating'

/** What the leaf at a cell adds to a total. */
export type LeafShare = (x: number, y: number) => number

/**
 * About what the shares of all leaves add up to, if that is all but certainly over `limit`; null if not. No share may
 * be over `most`.
 */
export async function foreseeTotal(
  tree: RegionTree,
  { shareAt, most, limit }: { shareAt: LeafShare; most: number; limit: number },
  job: Job,
): Promise<number | null> {
  const mostInAll = most * leafCount(tree)
  if (mostInAll <= limit || tree.root < 0) return null
  const share = new SampledMean(limit / mostInAll)
  for (const [x, y] of await randomLeaves(tree, job)) {
    if (!share.wantsMore) break
    await job.checkpoint(STAGE, 1)
    share.add(shareAt(x, y) / most)
  }
  return share.isOver ? share.mean * mostInAll : null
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
