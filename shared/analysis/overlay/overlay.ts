import type { Job } from '../../jobs/job'
import { classify } from '../../rasterize/classify'
import type { NodeStore } from '../../region/node-store'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { align, type Needed } from '../align/align'
import { descendLayers, type PairRule } from './descend-layers'
import { loadPairKernel, type PairKernel } from './pair-kernel'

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
  private kernel: PairKernel | null = null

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

  async loadKernel(layers: readonly RegionTree[], job: Job): Promise<void> {
    this.kernel = await loadPairKernel(layers, this.leaves.byteLength, job)
    if (this.kernel) new Int32Array(this.kernel.run.memory.buffer, this.kernel.tableAddress).set(this.leaves)
  }

  leaf(a: Slot, b: Slot): Slot {
    if (a !== EMPTY_LEAF) return this.leaves[b === EMPTY_LEAF ? ~a : this.firstClasses + ~a]
    return this.needsFirst ? EMPTY_LEAF : this.leaves[2 * this.firstClasses + ~b]
  }

  batch(store: NodeStore, a: Slot, b: Slot): Slot | null {
    if (!this.kernel) return null
    const { run, tableAddress } = this.kernel
    const slot = run.overlay(tableAddress, a, b, this.firstClasses, this.needsFirst ? -1 : 0, this.needsSecond ? -1 : 0)
    if (slot < 0) return slot
    return slot + store.adopt(new Int32Array(run.memory.buffer, run.nodesAddress(), 4 * run.nodeCount()))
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
  const { legend, ofFeature: merged } = await classify(second ? [...a.legend, ...b.legend] : a.legend, 'last', job)
  const rule = new OverlayRule(KEPT[operation], merged, a.legend.length + 1)
  await rule.loadKernel(layers, job)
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
