import type { RowRuns } from '../region/row-runs'
import { EMPTY_LEAF, type Slot } from '../region/tree'
import { CROSSING, KIND_BITS, SPAN_START, type RowEvents } from './row-events'
import type { Slab } from './slab'

// A feature's state at a cell: the lowest bit says that the centre is inside, and the rest counts the edges that pass.
const CENTRE_INSIDE = 1
const ONE_EDGE = 2
const UNKNOWN = -1

/** Sweeps each row's events from west to east, and decides by the cell and overlap rules what each run holds. */
export class RunResolver {
  /** Cells that more than one feature takes: in all, and for each feature. */
  contestedCells = 0
  readonly contestedByFeature: Float64Array
  /** The most features that take one cell. */
  mostFeatures = 0

  private readonly states: Int32Array
  private readonly insideOnly: boolean
  /** The features that take the current cell, in no order, and where each stands in that list. */
  private readonly takers: Int32Array
  private readonly places: Int32Array
  private takerCount = 0
  /** The taker of the highest rank, kept while there are several. */
  private winner = UNKNOWN

  constructor(private readonly slab: Slab) {
    const features = slab.classes.length
    this.contestedByFeature = new Float64Array(features)
    this.states = new Int32Array(features)
    this.takers = new Int32Array(features)
    this.places = new Int32Array(features)
    this.insideOnly = slab.coverage === 'inside'
  }

  /** Replaces `runs` with the rows of one band. */
  resolve(events: RowEvents, runs: RowRuns): void {
    runs.clear()
    const rows = 1 << this.slab.bandLevel
    for (let row = 0, next = 0; row < rows; row++) next = this.resolveRow(events, next, row, runs)
  }

  private resolveRow({ keys, items, count }: RowEvents, first: number, row: number, runs: RowRuns): number {
    const { states } = this
    const { depth, window } = this.slab
    const side = 1 << depth
    let col = 0
    let next = first
    for (; next < count && keys[next] >> depth === row; next++) {
      const eventCol = keys[next] & (side - 1)
      if (eventCol > col) {
        runs.add(eventCol, this.decide(eventCol - col))
        col = eventCol
      }
      const feature = items[next] >> KIND_BITS
      const kind = items[next] & ((1 << KIND_BITS) - 1)
      const before = states[feature]
      const after = kind === CROSSING ? before ^ CENTRE_INSIDE : before + (kind === SPAN_START ? ONE_EDGE : -ONE_EDGE)
      states[feature] = after
      if (this.takes(after)) {
        if (!this.takes(before)) this.enter(feature)
      } else if (this.takes(before)) this.leave(feature)
    }
    runs.add(window.right, this.decide(window.right - col))
    if (window.right < side) runs.add(side, EMPTY_LEAF)
    runs.endRow()

    // Features that run on past the window's east side have no event to close them.
    if (this.takerCount > 0 || this.insideOnly) {
      while (this.takerCount > 0) this.leave(this.takers[0])
      for (let i = first; i < next; i++) states[items[i] >> KIND_BITS] = 0
    }
    return next
  }

  private takes(state: number): boolean {
    return this.insideOnly ? state === CENTRE_INSIDE : state !== 0
  }

  private enter(feature: number): void {
    this.places[feature] = this.takerCount
    this.takers[this.takerCount++] = feature
    // The running total on leaving, less the total on entering, is what the feature shared in between.
    this.contestedByFeature[feature] -= this.contestedCells
    const { ranks } = this.slab
    if (this.winner !== UNKNOWN && ranks !== null && ranks[feature] > ranks[this.winner]) this.winner = feature
  }

  private leave(feature: number): void {
    const last = this.takers[--this.takerCount]
    this.takers[this.places[feature]] = last
    this.places[last] = this.places[feature]
    this.contestedByFeature[feature] += this.contestedCells
    if (feature === this.winner) this.winner = UNKNOWN
  }

  /** The leaf for the next `length` cells. */
  private decide(length: number): Slot {
    const { takers, takerCount } = this
    const { classes, ranks } = this.slab
    if (takerCount === 0) return EMPTY_LEAF
    if (takerCount > this.mostFeatures) this.mostFeatures = takerCount
    if (takerCount > 1) this.contestedCells += length
    if (ranks === null) return ~takerCount
    if (takerCount === 1) return ~classes[takers[0]]
    if (this.winner === UNKNOWN) {
      this.winner = takers[0]
      for (let i = 1; i < takerCount; i++) if (ranks[takers[i]] > ranks[this.winner]) this.winner = takers[i]
    }
    return ~classes[this.winner]
  }
}
