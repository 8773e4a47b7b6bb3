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
    return this.mean > this.limit && this.evidence() > EVIDENCE
  }

  get wantsMore(): boolean {
    if (this.limit >= 1 || this.draws >= MOST_DRAWS) return false
    if (this.mean < this.limit) return this.evidence() < EVIDENCE / 4
    return this.draws < FEWEST_DRAWS || !this.isOver
  }

  /** The draws times the Kullback–Leibler divergence of their mean from the limit. */
  private evidence(): number {
    const term = (seen: number, assumed: number): number => (seen > 0 ? seen * Math.log(seen / assumed) : 0)
    return this.draws * (term(this.mean, this.limit) + term(1 - this.mean, 1 - this.limit))
  }
}
