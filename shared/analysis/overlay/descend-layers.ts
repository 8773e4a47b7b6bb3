import type { Job } from '../../jobs/job'
import type { NodeStore } from '../../region/node-store'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { descend, SPLIT, type Nodes } from '../walk/descend'
import { BATCH_LEVEL } from './pair-kernel'

/** What a tool makes of two layers. Rules are classes, which lets the compiler inline `leaf` into the descent. */
export interface PairRule {
  /** The result is empty wherever that layer is, so the other is not opened there. */
  readonly needsFirst: boolean
  readonly needsSecond: boolean
  /** For a block that lies within one leaf of each layer. */
  leaf(a: Slot, b: Slot, col: number, row: number, level: number): Slot
  /** A faster way through a whole block that has to be opened, of at most `BATCH_LEVEL`. Null declines. */
  batch?(store: NodeStore, a: Slot, b: Slot, col: number, row: number, level: number): Slot | null
}

/** The one descent behind every tool that takes two layers. It warns if no cell has a value in both. */
export async function descendLayers(
  [a, b]: [RegionTree, RegionTree],
  rule: PairRule,
  stage: string,
  job: Job,
): Promise<Nodes> {
  const walk = new PairWalk(a.children, b.children, rule)
  const descent = { stage, depth: a.grid.depth, a, b, unbrokenLevel: BATCH_LEVEL, finish: walk.finish.bind(walk) }
  const nodes = await descend(descent, job, walk.decide.bind(walk))
  if (!walk.overlap) {
    job.warn(`${a.name} and ${b.name} do not overlap: no cell has a value in both. If they should, check their CRSs.`)
  }
  return nodes
}

class PairWalk {
  overlap = false
  /** Four for each level: the finished quarters of the block that is open there. */
  private readonly quarters = new Int32Array(4 * 32)
  /** The slot that empties a block, or else one that no tree has. */
  private readonly firstStop: Slot
  private readonly secondStop: Slot

  constructor(
    private readonly first: Int32Array,
    private readonly second: Int32Array,
    private readonly rule: PairRule,
  ) {
    this.firstStop = rule.needsFirst ? EMPTY_LEAF : first.length
    this.secondStop = rule.needsSecond ? EMPTY_LEAF : second.length
  }

  decide(a: Slot, b: Slot, col: number, row: number, level: number): Slot {
    if ((a & b) >= 0) return a === this.firstStop || b === this.secondStop ? EMPTY_LEAF : SPLIT
    if (!this.overlap) this.overlap = a !== EMPTY_LEAF && b !== EMPTY_LEAF
    return this.rule.leaf(a, b, col, row, level)
  }

  finish(store: NodeStore, a: Slot, b: Slot, col: number, row: number, level: number): Slot {
    const answer = this.decide(a, b, col, row, level)
    return answer < 0 ? answer : this.open(store, a, b, col, row, level - 1)
  }

  /** `level` is that of the quarters. */
  private open(store: NodeStore, a: Slot, b: Slot, col: number, row: number, level: number): Slot {
    // Batches do not look for an overlap, so they wait until one is known.
    const whole = this.overlap ? this.rule.batch?.(store, a, b, col, row, level + 1) : null
    if (typeof whole === 'number') return whole
    const { first, second, quarters } = this
    const base = 4 * level
    for (let i = 0; i < 4; i++) {
      const p = a < 0 ? a : first[(a << 2) | i]
      const q = b < 0 ? b : second[(b << 2) | i]
      const x = col | ((i & 1) << level)
      const y = row | ((i >> 1) << level)
      const answer = this.decide(p, q, x, y, level)
      quarters[base + i] = answer < 0 ? answer : this.open(store, p, q, x, y, level - 1)
    }
    return store.join(quarters[base], quarters[base + 1], quarters[base + 2], quarters[base + 3])
  }
}
