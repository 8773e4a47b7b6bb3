import { DataError } from '../jobs/errors'
import { LIMITS, roughly } from '../jobs/limits'
import { grouped } from '../jobs/wording'

/** What to do about a build that is this many levels too deep, as a sentence. */
export type Remedy = (levelsTooDeep: number) => string

/** In narrower levels, the sizes of single objects still show in the growth. */
const TELLING_WIDTH = 100_000
/** How much wider each level is than the last, once all that is left to split is borders. Areas give 4. */
const BORDER_GROWTH = { least: 1.9, most: 2.6, levels: 3 }

export function checkWidth(nodes: number, clones: number): void {
  if (Math.max(nodes, clones) <= LIMITS.levelWidth) return
  throw new DataError(
    `One level of the tree would need more than ${grouped(LIMITS.levelWidth)} nodes or clones. Choose a smaller depth or extent.`,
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
  throw new DataError(
    `The lowest level of the tree would need ${roughly(last)} nodes, and the limit is ${grouped(LIMITS.levelWidth)}. ` +
      (remedy?.(levelsLeft - fitting) ??
        `Depth ${depth - levelsLeft + fitting} would fit, and so would a smaller extent.`),
  )
}
