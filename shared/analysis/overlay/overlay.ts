import type { Job } from '../../jobs/job'
import { classify } from '../../rasterize/classify'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { align, type Needed } from '../align/align'
import { SPLIT } from '../walk/descend'
import { descendLayers } from './descend-layers'

export const OVERLAY_OPERATIONS = ['intersection', 'union', 'difference', 'xor'] as const

export type OverlayOperation = (typeof OVERLAY_OPERATIONS)[number]

/** Which cells keep a value: those that have one only in the first layer, in both, or only in the second. */
const KEPT: Record<OverlayOperation, { first: boolean; both: boolean; second: boolean; needed: Needed }> = {
  intersection: { first: false, both: true, second: false, needed: 'both' },
  union: { first: true, both: true, second: true, needed: 'either' },
  difference: { first: true, both: false, second: false, needed: 'first' },
  xor: { first: true, both: false, second: true, needed: 'either' },
}

/** A cell that is kept has the value of `a` where that has one, and otherwise the value of `b`. */
export async function overlay(
  a: RegionTree,
  b: RegionTree,
  operation: OverlayOperation,
  job: Job,
): Promise<RegionTree> {
  const { first, both, second, needed } = KEPT[operation]
  const layers = await align(a, b, needed, job)
  const { legend, ofFeature: merged } = classify(second ? [...a.legend, ...b.legend] : a.legend, 'last')
  const startOfB = a.legend.length
  const nodes = await descendLayers(layers, 'Overlaying', job, (p, q) => {
    if (p === EMPTY_LEAF) {
      if (!second || q === EMPTY_LEAF) return EMPTY_LEAF
      return q < 0 ? ~merged[startOfB + ~q - 1] : SPLIT
    }
    if (q >= 0) return p < 0 && first && both ? ~merged[~p - 1] : SPLIT
    if (q === EMPTY_LEAF ? first : both) return p < 0 ? ~merged[~p - 1] : SPLIT
    return p >= 0 && second ? SPLIT : EMPTY_LEAF
  })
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
