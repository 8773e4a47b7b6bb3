import { seededRandom } from '../../jobs/random'
import { NodeStore } from '../../region/node-store'
import type { Slot } from '../../region/tree'

export interface Sampled {
  depth: number
  roots: [a: Slot, b: Slot]
  children: [a: Int32Array, b: Int32Array]
  /** A leaf, or zero to split. */
  decide: (...block: [...Block, level: number]) => Slot
}

type Block = [a: Slot, b: Slot, col: number, row: number]

/** Blocks that are followed at each level. */
const SAMPLE = 600
/** From here down the sample is really built, since blocks that were split may merge again. */
const BUILT_LEVEL = 4

/** The inner nodes that a descent would make, from a random share of each level. `decide` must not depend on order. */
export function foreseeNodes({ depth, roots, children, decide }: Sampled): number {
  const quarters = ([a, b, col, row]: Block, level: number): Block[] =>
    [0, 1, 2, 3].map((i) => [
      a < 0 ? a : children[0][4 * a + i],
      b < 0 ? b : children[1][4 * b + i],
      col + ((i & 1) << (level - 1)),
      row + ((i >> 1) << (level - 1)),
    ])
  const random = seededRandom(1)
  let blocks: Block[] = [[...roots, 0, 0]]
  /** How many blocks each one stands for. */
  let weight = 1
  let level = depth
  for (; level > BUILT_LEVEL; level--) {
    const next = blocks.flatMap((block) => (decide(...block, level) < 0 ? [] : quarters(block, level)))
    const share = Math.min(SAMPLE / next.length, 1)
    blocks = next.filter(() => random.next() < share)
    weight /= share
  }

  const store = new NodeStore()
  const build = (block: Block, own: number): Slot => {
    const answer = decide(...block, own)
    if (answer < 0) return answer
    const [nw, ne, sw, se] = quarters(block, own).map((quarter) => build(quarter, own - 1))
    return store.join(nw, ne, sw, se)
  }
  // The levels above halve in turn, so together they hold about one node for each block that is mixed.
  const mixed = blocks.filter((block) => build(block, level) >= 0).length
  return weight * (store.count + mixed)
}
