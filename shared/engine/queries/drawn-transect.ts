import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { traceTransect, type Position } from '../../operations/queries/trace-transect'
import type { PlacedTree } from '../placed-tree'
import type { WorldPoint } from '../protocol'
import { positionAt } from '../view'
import type { DrawnTransect } from './messages'

/** Enough for a millimetre anywhere on the earth, and short enough to read in a command line. */
const DIGITS = 11

export async function drawnTransect(placed: PlacedTree, points: WorldPoint[], job: Job): Promise<DrawnTransect> {
  const line = points.map((point): Position => {
    const position = positionAt(placed.placement, point)
    if (!position) throw new DataError(`The line leaves the area that the CRS of ${placed.tree.name} can express.`)
    return [Number(position[0].toPrecision(DIGITS)), Number(position[1].toPrecision(DIGITS))]
  })
  return { ...(await traceTransect(placed.tree, line, job)), line, course: placed.course(line) }
}
