import type { Job } from '../jobs/job'
import { LIMITS, overLimit } from '../jobs/limits'
import { grouped } from '../jobs/wording'
import { intersect } from './cut-pieces'
import { foreseeCuts, type Forecast } from './foresee-cuts'
import { boxPieces, overlapAbove, PAIRS_AT_ONCE, partsOf } from './piece-boxes'
import type { Pieces } from './pieces'
import type { Records } from './records'

/** After this share of the limit has been found, the rest is foreseen. */
const TRIAL_SHARE = 1 / 256

/** Adds the lines along which pieces of different faces pass through one another. They are the same in every view. */
export async function addIntersections(pieces: Pieces, precision: number, edges: Records, job: Job): Promise<void> {
  const boxes = boxPieces(pieces.corners, precision)
  const ownEdges = edges.length / 6
  let forecast: Forecast | undefined
  let turn = 0
  const judge = async (): Promise<void> => {
    const isFull = edges.length > 6 * LIMITS.sceneEdges
    if (!isFull && edges.length / 6 - ownEdges < TRIAL_SHARE * LIMITS.sceneEdges) return
    forecast ??= await foreseeCuts(pieces, boxes, precision, LIMITS.sceneEdges - ownEdges, job)
    if (!isFull && !forecast.isOver) return
    const things = 'edges, with those along which its faces cut one another'
    const part = forecast.fittingFaces > 0 ? `: its first ${grouped(forecast.fittingFaces)} faces would fit` : ''
    throw overLimit('The scene', LIMITS.sceneEdges, things, `Simplify it, or take a part of it${part}.`)
  }
  for (const { members, floor, done } of partsOf(boxes)) {
    for (let i = 1; i < members.length; i++) {
      if ((turn += i) > PAIRS_AT_ONCE) {
        await job.checkpoint('Preparing the scene', (1 + done) / 2)
        await judge()
        turn = 0
      }
      for (let j = 0; j < i; j++) {
        if (!overlapAbove(boxes, 6 * members[i], 6 * members[j], floor)) continue
        const cut = intersect(pieces, members[i], members[j], precision)
        if (cut) edges.add(cut)
      }
    }
  }
  if (edges.length > 6 * LIMITS.sceneEdges) await judge()
}
