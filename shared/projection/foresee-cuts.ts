import type { Job } from '../jobs/job'
import { seededRandom } from '../jobs/random'
import { provesCountOver } from '../jobs/sampled-mean'
import { intersect } from './cut-pieces'
import { overlapAbove, PAIRS_AT_ONCE, partsOf } from './piece-boxes'
import type { Pieces } from './pieces'

/** How many cuts a sample finds in a scene that is just at the limit. It then tells one that is 6% over. */
const SAMPLED_CUTS = 20_000

export interface Forecast {
  /** All but certainly. */
  isOver: boolean
  /** The first faces, whose cuts are well within the room; 0 if that is not known. */
  fittingFaces: number
}

/** Tries each pair by itself with one small chance, so that the cuts that it finds are a binomial count. */
export async function foreseeCuts(
  pieces: Pieces,
  boxes: Float64Array,
  precision: number,
  room: number,
  job: Job,
): Promise<Forecast> {
  if (room <= 0) return { isOver: room < 0, fittingFaces: 0 }
  const chance = Math.min(SAMPLED_CUTS / room, 1)
  const fitting = Math.floor(0.9 * chance * room)
  const random = seededRandom(1)
  const skipped = (): number => Math.floor(Math.log1p(-random.next()) / Math.log1p(-chance))
  /** The later face of each cut that was found, while that is before `endFace`. */
  let laterFaces: number[] = []
  let endFace = Infinity
  const keepFitting = (): void => {
    endFace = Int32Array.from(laterFaces).sort()[fitting] ?? endFace
    laterFaces = laterFaces.filter((face) => face < endFace)
  }
  let [next, turn] = [skipped(), 0]
  for (const { members, floor, done } of partsOf(boxes)) {
    for (let i = 1; i < members.length && pieces.faces[members[i]] < endFace; next -= i++) {
      if ((turn += 1 + chance * i) > PAIRS_AT_ONCE) {
        await job.checkpoint('Estimating', done)
        turn = 0
      }
      for (; next < i; next += 1 + skipped()) {
        const [a, b] = [members[i], members[next]]
        if (overlapAbove(boxes, 6 * a, 6 * b, floor) && intersect(pieces, a, b, precision))
          laterFaces.push(pieces.faces[a])
      }
      if (provesCountOver(chance * room, laterFaces.length)) keepFitting()
    }
  }
  const isOver = endFace < Infinity
  keepFitting()
  return { isOver, fittingFaces: endFace < Infinity ? endFace : 0 }
}
