import type { Job } from '../../jobs/job'
import { classify } from '../../rasterize/classify'
import type { NodeStore } from '../../region/node-store'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { align, type Needed } from '../align/align'
import { descendLayers, type PairRule } from './descend-layers'
import { BATCH_NODES, quarterOf, type PairQueue } from './pair-queue'

export const OVERLAY_OPERATIONS = ['intersection', 'union', 'difference', 'xor'] as const

export type OverlayOperation = (typeof OVERLAY_OPERATIONS)[number]

/** Which cells keep a value: those that have one only in the first layer, in both, or only in the second. */
interface Kept {
  first: boolean
  both: boolean
  second: boolean
  needed: Needed
}

const KEPT: Record<OverlayOperation, Kept> = {
  intersection: { first: false, both: true, second: false, needed: 'both' },
  union: { first: true, both: true, second: true, needed: 'either' },
  difference: { first: true, both: false, second: false, needed: 'first' },
  xor: { first: true, both: false, second: true, needed: 'either' },
}

class OverlayRule implements PairRule {
  readonly needsFirst: boolean
  readonly needsSecond: boolean
  /** The resulting leaf: by the first layer's class where it is alone, the same where it is not, and by the second's. */
  private readonly leaves: Int32Array
  /** Four for each block of a batch: a leaf, or the place in the queue of a quarter that was opened. */
  private readonly quarters = new Int32Array(4 * BATCH_NODES)
  /** What each block of a batch became. */
  private readonly results = new Int32Array(BATCH_NODES)

  /** `merged` has the new number of each class of the first layer, and then of the second. */
  constructor(
    { first, both, second }: Kept,
    merged: Int32Array,
    private readonly firstClasses: number,
  ) {
    this.needsFirst = !second
    this.needsSecond = !first
    const leavesOf = (kept: boolean, classes: Int32Array): Slot[] => [
      EMPTY_LEAF,
      ...classes.map((own) => (kept ? ~own : EMPTY_LEAF)),
    ]
    const [ofFirst, ofSecond] = [merged.subarray(0, firstClasses - 1), merged.subarray(firstClasses - 1)]
    this.leaves = Int32Array.from([
      ...leavesOf(first, ofFirst),
      ...leavesOf(both, ofFirst),
      ...leavesOf(second, ofSecond),
    ])
  }

  leaf(a: Slot, b: Slot): Slot {
    const { leaves, firstClasses } = this
    const inFirst = (a + 1) >> 31
    const inSecond = (b + 1) >> 31
    const ofSecond = this.needsFirst ? 0 : 2 * firstClasses + ~b
    return leaves[((~a + (firstClasses & inSecond)) & inFirst) | (ofSecond & ~inFirst)]
  }

  batch(queue: PairQueue, store: NodeStore): Slot {
    return this.join(this.open(queue), store)
  }

  /** Returns how many blocks were opened. */
  private open({ slots, first, second }: PairQueue): number {
    const { quarters } = this
    const firstStops = this.needsFirst ? -1 : 0
    const secondStops = this.needsSecond ? -1 : 0
    let end = 1
    for (let block = 0; block < end; block++) {
      const a = slots[2 * block]
      const b = slots[2 * block + 1]
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        const p = quarterOf(first, a, quadrant)
        const q = quarterOf(second, b, quadrant)
        // Only the empty leaf, which is -1, is negative and no longer so with 1 added.
        const settled = ((p & q) | (p & ~(p + 1) & firstStops) | (q & ~(q + 1) & secondStops)) >> 31
        // Unless both are leaves, this asks about two empty ones, which give an empty one.
        const notBoth = ~((p & q) >> 31)
        quarters[4 * block + quadrant] = (this.leaf(p | notBoth, q | notBoth) & settled) | (end & ~settled)
        slots[2 * end] = p
        slots[2 * end + 1] = q
        end += settled + 1
      }
    }
    return end
  }

  /** Quarters come later in the queue than their block, so a backward pass meets them first. */
  private join(count: number, store: NodeStore): Slot {
    const { quarters, results } = this
    const resultOf = (slot: Slot): Slot => (results[slot & ~(slot >> 31)] & ~(slot >> 31)) | (slot & (slot >> 31))
    for (let block = count - 1; block >= 0; block--) {
      const nw = resultOf(quarters[4 * block])
      const ne = resultOf(quarters[4 * block + 1])
      const sw = resultOf(quarters[4 * block + 2])
      const se = resultOf(quarters[4 * block + 3])
      results[block] = ((nw ^ ne) | (nw ^ sw) | (nw ^ se)) === 0 ? nw : store.add(nw, ne, sw, se)
    }
    return results[0]
  }
}

/** A cell that is kept has the value of `a` where that has one, and otherwise the value of `b`. */
export async function overlay(
  a: RegionTree,
  b: RegionTree,
  operation: OverlayOperation,
  job: Job,
): Promise<RegionTree> {
  const { second, needed } = KEPT[operation]
  const layers = await align(a, b, needed, job)
  const { legend, ofFeature: merged } = classify(second ? [...a.legend, ...b.legend] : a.legend, 'last')
  const rule = new OverlayRule(KEPT[operation], merged, a.legend.length + 1)
  const nodes = await descendLayers(layers, rule, 'Overlaying', job)
  const field = !second || a.field === b.field ? a.field : null
  return { ...layers[0], name: `${a.name} ${operation} ${b.name}`, field, legend, ...nodes }
}

/** Keeps the part of a layer that is inside, or outside, the non-empty cells of another. */
export async function mask(
  layer: RegionTree,
  stencil: RegionTree,
  keep: 'inside' | 'outside',
  job: Job,
): Promise<RegionTree> {
  const masked = await overlay(layer, stencil, keep === 'inside' ? 'intersection' : 'difference', job)
  return { ...masked, name: `${layer.name} ${keep} ${stencil.name}` }
}
