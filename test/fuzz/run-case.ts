import { UserError } from '../../shared/jobs/errors'
import { seededRandom } from '../support/random'
import type { Target } from './targets'

/** An error that fills the screen explains nothing. */
const LONGEST_MESSAGE = 3000

export function inputOf({ original, mutation }: Target, seed: number): Buffer {
  return mutation(original, seededRandom(seed))
}

/** Gives one of the two outcomes that are allowed, and throws any other. */
export async function runCase(target: Target, seed: number): Promise<'result' | 'refusal'> {
  try {
    await target.run(inputOf(target, seed), seededRandom(-seed))
    return 'result'
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    if (error.message.length <= LONGEST_MESSAGE && !error.message.includes('[object Object]')) return 'refusal'
    throw new Error(`An unclear message: ${error.message.slice(0, 50)}`, { cause: error })
  }
}
