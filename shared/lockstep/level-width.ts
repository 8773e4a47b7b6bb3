import { DataError } from '../jobs/errors'
import { LIMITS, roughly } from '../jobs/limits'
import { grouped } from '../jobs/wording'

/** What to do about a build that is this many levels too deep, as a sentence. */
export type Remedy = (levelsTooDeep: number) => string

/** In narrower levels, the sizes of single objects still show in the growth. */
const TELLING_WIDTH = 100_000
/** How much wider each level is than the last, once all that is left to split is borders. Areas give 4. */
const BORDER_GROWTH = { least: 1.9, most: 2.6, levels: 3 }

/** Below this, some builds go deeper than their grid, so a smaller depth would not help. */
const LEAST_DEPTH_NAMED = 10

/** `widths` has the nodes of each level so far, of which all but the last have passed. */
export function checkWidth(widths: readonly number[], clones: number, depth: number, remedy?: Remedy): void {
  if (Math.max(widths[widths.length - 1], clones) <= LIMITS.levelWidth) return
  const deepest = widths.length - 2
  const advice = deepest < LEAST_DEPTH_NAMED ? 'Choose a smaller depth or extent.' : depthThatFits(deepest)
  throw new DataError(
    `One level of the tree would need more than ${grouped(LIMITS.levelWidth)} nodes or clones. ` +
      (remedy?.(depth - deepest) ?? advice),
  )
}

export function depthThatFits(depth: number): string {
  return `Depth ${depth} would fit, and so would a smaller extent.`
}

export function tooWide(nodes: number, advice: string): DataError {
  return new DataError(
    `The lowest level of the tree would need ${roughly(nodes)} nodes, and the limit is ${grouped(LIMITS.levelWidth)}. ${advice}`,
  )
}

/**
 * Refuses a build that follows borders down to single cells, as soon as its first levels show that its last would be
 * too wide. `widths` has the nodes of each level so far. Until there are more of those than objects, the growth may
 * only be that of telling the objects apart, and stop.
 */
export function foreseeWidth(widths: readonly number[], depth: number, objectCount: number, remedy?: Remedy): void {
  const width = widths[widths.length - 1]
  if (width < Math.max(TELLING_WIDTH, objectCount)) return
  const { least, most, levels } = BORDER_GROWTH
  const growths = widths.slice(-levels).map((own, i) => own / widths[widths.length - levels + i - 1])
  if (!growths.every((growth) => growth >= least && growth <= most)) return
  const levelsLeft = depth + 1 - widths.length
  const latest = growths[levels - 1]
  // The refusal assumes the slower growth and the advice the faster, so that both err on the user's side.
  const last = width * Math.min(latest, 2) ** levelsLeft
  if (last <= LIMITS.levelWidth) return
  const fitting = Math.floor(Math.log(LIMITS.levelWidth / width) / Math.log(Math.max(latest, 2)))
  throw tooWide(last, remedy?.(levelsLeft - fitting) ?? depthThatFits(depth - levelsLeft + fitting))
}
