import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { LIMITS, roughly } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import { NodeStore } from '../../region/node-store'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { foreseeNodes } from './foresee-nodes'

export type Nodes = Pick<RegionTree, 'root' | 'children'>

/** A `Decide`'s answer when it needs to see the block's four quarters. */
export const SPLIT = 0

/**
 * Gives the leaf that a block becomes, or `SPLIT`, which a single cell cannot. `a` and `b` are what the two trees hold
 * there: an inner node, or the leaf that covers the block. Blocks come in Morton order, each before its quarters.
 */
export type Decide = (a: Slot, b: Slot, col: number, row: number, level: number) => Slot

export interface Descent {
  stage: string
  depth: number
  /** A tree that is left out is empty. */
  a?: Nodes
  b?: Nodes
  /** Blocks up to this level are finished without a checkpoint. Lower it where deciding is slow. */
  unbrokenLevel?: number
  /** False for a descent that only looks, and so needs no room for a result. */
  builds?: boolean
  /**
   * Given where the result can be far larger than the trees. It is then foreseen, which calls `decide` out of order, and
   * refused with this advice if it is that many levels too deep.
   */
  remedy?: (levelsTooDeep: number) => string
  /** Takes over from `decide` for the blocks that are finished without a checkpoint. */
  finish?: (store: NodeStore, ...block: Parameters<Decide>) => Slot
}

/** Nodes. A result that is smaller takes hardly longer to build than to foresee. */
const FORESEEN_AT = 30_000
const BLANK: Nodes = { root: EMPTY_LEAF, children: new Int32Array(0) }

/** Goes down two trees of one grid together, and builds a maximal tree of the answers on the way back up. */
export async function descend(descent: Descent, job: Job, decide: Decide): Promise<Nodes> {
  const { stage, depth, a = BLANK, b = BLANK, unbrokenLevel = 7, builds = true, finish } = descent
  const first = a.children
  const second = b.children
  const store = new NodeStore(builds ? (first.length + second.length) / 2 + 1024 : 1)

  let remedy = 4 ** depth > LIMITS.blocks ? descent.remedy : undefined

  const foresee = (advise: (levelsTooDeep: number) => string): void => {
    remedy = undefined
    const blocks = 3 * foreseeNodes({ depth, roots: [a.root, b.root], children: [first, second], decide })
    if (blocks <= LIMITS.blocks) return
    // The margin is for the error of the sample.
    const advice = advise(Math.ceil(Math.log2((1.2 * blocks) / LIMITS.blocks)))
    throw new DataError(
      `The result would have ${roughly(blocks)} blocks, and the limit is ${grouped(LIMITS.blocks)}. ${advice}`,
    )
  }

  const small = (p: Slot, q: Slot, col: number, row: number, level: number): Slot => {
    const answer = decide(p, q, col, row, level)
    if (answer < 0) return answer
    const half = 1 << --level
    const i = 4 * p
    const j = 4 * q
    return store.join(
      small(p < 0 ? p : first[i], q < 0 ? q : second[j], col, row, level),
      small(p < 0 ? p : first[i + 1], q < 0 ? q : second[j + 1], col + half, row, level),
      small(p < 0 ? p : first[i + 2], q < 0 ? q : second[j + 2], col, row + half, level),
      small(p < 0 ? p : first[i + 3], q < 0 ? q : second[j + 3], col + half, row + half, level),
    )
  }
  const large = async (p: Slot, q: Slot, col: number, row: number, level: number, done: number): Promise<Slot> => {
    if (remedy && store.count > FORESEEN_AT) foresee(remedy)
    const answer = decide(p, q, col, row, level)
    if (answer < 0) return answer
    await job.checkpoint(stage, done)
    const half = 1 << --level
    const quarters = [0, 0, 0, 0]
    for (let i = 0; i < 4; i++) {
      const childP = p < 0 ? p : first[4 * p + i]
      const childQ = q < 0 ? q : second[4 * q + i]
      const x = col + (i & 1) * half
      const y = row + (i >> 1) * half
      if (level > unbrokenLevel) quarters[i] = await large(childP, childQ, x, y, level, done + i * 4 ** (level - depth))
      else quarters[i] = finish ? finish(store, childP, childQ, x, y, level) : small(childP, childQ, x, y, level)
    }
    return store.join(quarters[0], quarters[1], quarters[2], quarters[3])
  }
  const root = await large(a.root, b.root, 0, 0, depth, 0)
  return { root, children: store.nodes() }
}

export type LeafVisit = (leaf: number, col: number, row: number, level: number) => void

/** Visits every leaf, empty or not, in Morton order. `leaf` is its class. */
export async function forEachLeaf(
  tree: Nodes & { grid: { depth: number } },
  stage: string,
  job: Job,
  visit: LeafVisit,
): Promise<void> {
  const descent = { stage, depth: tree.grid.depth, a: tree, unbrokenLevel: 6, builds: false }
  await descend(descent, job, (slot, _, col, row, level) => {
    if (slot >= 0) return SPLIT
    visit(~slot, col, row, level)
    return EMPTY_LEAF
  })
}

/** The tree in which each class c has become `classes[c]`. */
export function mapClasses(
  tree: Nodes & { grid: { depth: number } },
  classes: ArrayLike<number>,
  stage: string,
  job: Job,
): Promise<Nodes> {
  return descend({ stage, depth: tree.grid.depth, a: tree }, job, (slot) => (slot < 0 ? ~classes[~slot] : SPLIT))
}
