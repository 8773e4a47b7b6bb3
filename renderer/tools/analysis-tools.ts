import type { DatasetId } from '../../shared/engine/protocol'
import { countPoints, crosstab, patchSizes, stats } from '../../shared/operations/analysis/measuring'
import { combine, mask, overlay, reclassify } from '../../shared/operations/analysis/overlaying'
import * as shaping from '../../shared/operations/analysis/shaping'
import { convert } from '../../shared/operations/convert'
import type { Operation } from '../../shared/operations/operation'
import type { Layer } from '../project/layer'
import { PointSetting } from './analysis/point-setting'
import { RulesSetting } from './analysis/rules-setting'
import { SUBSET_KEYS } from './scope'
import type { Tool } from './tool'

const OVERLAY_WORDS: Readonly<Record<string, string>> = {
  intersection: 'in',
  union: 'or',
  difference: 'without',
  xor: 'xor',
}

/** In the window a vector layer goes through Rasterize first, where the user sees its grid and its cost. */
function onTrees(operation: Operation, nameOutput: Tool['nameOutput'], more?: Partial<Tool>): Tool {
  const accepts = { input: ['region'], a: ['region'], b: ['region'] } as const
  return { operation, nameOutput, accepts, hidden: ['field', 'fieldB', 'depth'], ...more }
}

/** The polygons of a tree that was rasterized from all of a layer, with their own values. */
function sourceOf({ origin }: Layer): DatasetId | undefined {
  if (origin.type !== 'operation' || origin.operation !== convert.name) return undefined
  const isPlain = origin.settings.overlap !== 'count' && SUBSET_KEYS.every((key) => origin.settings[key] === undefined)
  return isPlain ? origin.inputs.input.id : undefined
}

export const ANALYSIS_TOOLS: readonly Tool[] = [
  onTrees(overlay, (a, { op }, b) => `${a} ${OVERLAY_WORDS[op as string]} ${b}`),
  onTrees(mask, (a, { keep }, b) => `${a} ${keep === 'outside' ? 'outside' : 'inside'} ${b}`),
  onTrees(combine, (a, _, b) => `${a} with ${b}`),
  onTrees(reclassify, (input) => `${input} reclassified`, { controls: { rules: RulesSetting } }),
  onTrees(stats, (input) => `Areas of ${input}`, { suggested: { source: sourceOf } }),
  onTrees(crosstab, (a, _, b) => `${a} against ${b}`),
  onTrees(patchSizes, (input) => `Patch sizes of ${input}`),
  { operation: countPoints, geometries: { input: ['point'] }, nameOutput: (input) => `${input} per block` },
  onTrees(shaping.buffer, (input, { distance }) => `${input} + ${distance as string}`),
  onTrees(shaping.shrink, (input, { distance }) => `${input} less ${distance as string}`),
  onTrees(shaping.patches, (input) => `${input} patches`),
  onTrees(shaping.sieve, (input) => `${input} sieved`),
  {
    operation: shaping.coarsen,
    usePreview: ({ input }) => ({
      units: { depth: input && 'grid' in input.summary ? `of ${input.summary.grid.depth}` : undefined },
    }),
    nameOutput: (input, { depth }) => `${input} at depth ${depth as number}`,
  },
  { operation: shaping.polygonize, nameOutput: (input) => `${input} polygons` },
  onTrees(shaping.leastCostPath, (input) => `Path across ${input}`, {
    color: '#e6007e',
    controls: { from: PointSetting, to: PointSetting, costs: RulesSetting },
  }),
]
