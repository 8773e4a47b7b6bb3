/** A verdict is wrong with a chance of e^-30 at each draw, and so of under one in a billion over all of them. */
const EVIDENCE = 30
/** An estimate is given from at least this many draws, so that it is worth quoting. */
const FEWEST_DRAWS = 200
export const MOST_DRAWS = 10_000

/**
 * Judges whether a mean is over `limit`, from independent draws that each lie from 0 to 1. It stops as soon as
 * Chernoff's bound, which holds for any distribution, settles that either way.
 */
export class SampledMean {
  private draws = 0
  private sum = 0

  constructor(private readonly limit: number) {}

  add(draw: number): void {
    this.draws++
    this.sum += draw
  }

  get mean(): number {
    return this.sum / this.draws
  }

  get isOver(): boolean {
    return provesOver(this.limit, this.sum, this.draws)
  }

  get wantsMore(): boolean {
    if (this.limit >= 1 || this.draws >= MOST_DRAWS) return false
    if (this.mean < this.limit) return evidence(this.limit, this.sum, this.draws) < EVIDENCE / 4
    return this.draws < FEWEST_DRAWS || !this.isOver
  }
}

/** Whether independent draws from 0 to 1, which add up to `sum`, settle that their true mean is over `limit`. */
export function provesOver(limit: number, sum: number, draws: number): boolean {
  return sum > limit * draws && evidence(limit, sum, draws) > EVIDENCE
}

/** The same for a count of independent events, and the number that is expected of them. */
export function provesCountOver(expected: number, count: number): boolean {
  return count > expected && count * Math.log(count / expected) - count + expected > EVIDENCE
}

/** The draws times the Kullback–Leibler divergence of their mean from the limit. */
function evidence(limit: number, sum: number, draws: number): number {
  const term = (seen: number, assumed: number): number => (seen > 0 ? seen * Math.log(seen / assumed) : 0)
  return draws * (term(sum / draws, limit) + term(1 - sum / draws, 1 - limit))
}
