import type { Operation } from '../operation'
import { countPoints, crosstab, patchSizes, stats } from './measuring'
import { combine, mask, overlay, reclassify } from './overlaying'
import { buffer, coarsen, leastCostPath, patches, polygonize, shrink, sieve } from './shaping'

export const ANALYSIS_OPERATIONS: readonly Operation[] = [
  polygonize,
  overlay,
  mask,
  combine,
  reclassify,
  stats,
  crosstab,
  patchSizes,
  countPoints,
  buffer,
  shrink,
  patches,
  sieve,
  coarsen,
  leastCostPath,
]
