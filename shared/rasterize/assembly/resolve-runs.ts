// Sweeps each row's events from west to east, and decides by the cell and overlap rules what each run holds.
import { Column } from '../../region/assembly/column'
import { band } from '../../region/assembly/fold-band'
import { itemOf, keyOf } from '../../region/assembly/pairs'
import { coverage, depth, INSIDE, right } from './layout'
import { CROSSING, events, KIND_BITS, SPAN_START } from './row-events'
import { classes, ranks } from './slab'

// A feature's state at a cell: the lowest bit says that the centre is inside, and the rest counts the edges that pass.
const CENTRE_INSIDE = 1
const ONE_EDGE = 2
const UNKNOWN = -1
const EMPTY_LEAF = ~0

/** Cells that more than one feature takes: in all, and for each feature. */
export let contestedCells: f64 = 0
export const contestedByFeature = new Column<f64>()
/** The most features that take one cell. */
export let mostFeatures = 0

const states = new Column<i32>()
/** The features that take the current cell, in no order, and where each stands in that list. */
const takers = new Column<i32>()
const places = new Column<i32>()
let takerCount = 0
/** The taker of the highest rank, kept while there are several. */
let winner = UNKNOWN

export function startRuns(): void {
  contestedByFeature.zeroed(classes.length)
  states.zeroed(classes.length)
  takers.renew(classes.length)
  places.renew(classes.length)
  contestedCells = mostFeatures = takerCount = 0
  winner = UNKNOWN
}

/** Adds the listed rows to the band. */
export function resolveRows(rows: i32): void {
  for (let row = 0, next = 0; row < rows; row++) next = resolveRow(row, next)
}

function resolveRow(row: i32, first: i32): i32 {
  const pairs = events.items
  const count = events.length
  const state = states.items
  const side = 1 << depth
  const rowKey = row << depth
  let col = 0
  let next = first
  for (; next < count; next++) {
    const eventCol = keyOf(pairs[next]) - rowKey
    if (eventCol >= side) break
    if (eventCol > col) {
      band.add(eventCol, inline.always(decide(eventCol - col)))
      col = eventCol
    }
    const feature = itemOf(pairs[next]) >> KIND_BITS
    const kind = itemOf(pairs[next]) & ((1 << KIND_BITS) - 1)
    const before = state[feature]
    const after = kind == CROSSING ? before ^ CENTRE_INSIDE : before + select(ONE_EDGE, -ONE_EDGE, kind == SPAN_START)
    state[feature] = after
    if (takes(after)) {
      if (!takes(before)) inline.always(enter(feature))
    } else if (takes(before)) inline.always(leave(feature))
  }
  band.add(right, decide(right - col))
  if (right < side) band.add(side, EMPTY_LEAF)
  band.endRow()

  // Features that run on past the window's east side have no event to close them.
  if (takerCount > 0 || coverage == INSIDE) {
    while (takerCount > 0) leave(takers.items[0])
    for (let i = first; i < next; i++) state[itemOf(pairs[i]) >> KIND_BITS] = 0
  }
  return next
}

function takes(state: i32): bool {
  return coverage == INSIDE ? state == CENTRE_INSIDE : state != 0
}

function enter(feature: i32): void {
  places.items[feature] = takerCount
  takers.items[takerCount++] = feature
  // The running total on leaving, less the total on entering, is what the feature shared in between.
  contestedByFeature.items[feature] -= contestedCells
  if (winner != UNKNOWN && ranks.items[feature] > ranks.items[winner]) winner = feature
}

function leave(feature: i32): void {
  const last = takers.items[--takerCount]
  const place = places.items[feature]
  takers.items[place] = last
  places.items[last] = place
  contestedByFeature.items[feature] += contestedCells
  if (feature == winner) winner = UNKNOWN
}

/** The leaf for the next `length` cells. */
function decide(length: i32): i32 {
  if (takerCount == 0) return EMPTY_LEAF
  if (takerCount > mostFeatures) mostFeatures = takerCount
  if (takerCount > 1) contestedCells += length
  if (ranks.length == 0) return ~takerCount
  return ~classes.items[takerCount == 1 ? takers.items[0] : findWinner()]
}

function findWinner(): i32 {
  if (winner != UNKNOWN) return winner
  winner = takers.items[0]
  for (let i = 1; i < takerCount; i++) if (ranks.items[takers.items[i]] > ranks.items[winner]) winner = takers.items[i]
  return winner
}
