// What changes along each row of a slab. Events east of the window are left out.
import { Column } from '../../region/assembly/column'
import { Pair, pairOf, sortPairs } from '../../region/assembly/pairs'
import { bottom, CENTER, CHAIN, clamp, coverage, depth, greater, integer, left, lesser } from './layout'
import { right, STROKE, tolerance, top } from './layout'
import { EDGE_SIZE, edgeFeatures, edges, X_BOTTOM, X_TOP, Y_BOTTOM, Y_TOP } from './slab'

/** From this cell on, centres are on the other side of the feature's boundary. */
export const CROSSING = 0
/** From this cell on, one more of the feature's edges passes through the cells... */
export const SPAN_START = 1
/** ...and from this one on, one fewer. */
const SPAN_END = 2
export const KIND_BITS = 2

/** A key is the event's row among those listed, followed by its column. An item is its feature followed by its kind. */
export const events = new Column<Pair>()

/** The edges that reach the rows being listed. */
const active = new Column<i32>()
let nextEdge = 0

export function startEvents(): void {
  active.renew(edgeFeatures.length)
  active.length = nextEdge = 0
}

/** Replaces the list with the sorted events of the next 2^level rows, which start at `baseRow`. */
export function listEvents(baseRow: i32, level: i32): void {
  const firstRow = max(baseRow, top)
  const endRow = min(baseRow + (1 << level), bottom)
  events.length = 0
  if (firstRow >= endRow) return
  const ends = edges.items
  const reaching = active.items
  let count = active.length
  while (nextEdge < edgeFeatures.length && ends[EDGE_SIZE * nextEdge + Y_TOP] < endRow) reaching[count++] = nextEdge++

  let kept = 0
  for (let i = 0; i < count; i++) {
    const edge = reaching[i]
    if (coverage != STROKE) addCrossings(edge, baseRow, firstRow, endRow)
    if (coverage != CENTER) addSpans(edge, baseRow, firstRow, endRow)
    reaching[kept] = edge
    kept += i32(ends[EDGE_SIZE * edge + Y_BOTTOM] >= endRow)
  }
  active.length = kept
  sortPairs(events, depth + level)
}

/** A centre on a boundary belongs to the area east of it or, on a level edge, south of it. */
function addCrossings(edge: i32, baseRow: i32, firstRow: i32, endRow: i32): void {
  const ends = edges.items
  const x = ends[EDGE_SIZE * edge + X_TOP]
  const y = ends[EDGE_SIZE * edge + Y_TOP]
  const yBottom = ends[EDGE_SIZE * edge + Y_BOTTOM]
  const first = integer(clamp(ceil(y - 0.5), firstRow, endRow))
  const end = integer(clamp(ceil(yBottom - 0.5), firstRow, endRow))
  const slope = (ends[EDGE_SIZE * edge + X_BOTTOM] - x) / (yBottom - y)
  const item = (edgeFeatures.items[edge] << KIND_BITS) | CROSSING
  const pairs = events.reserve(end - first)
  const error = tolerance
  const endCol = right
  const west = <f64>left
  const east = <f64>right
  const rowKey = 1 << depth
  let count = events.length
  let centre = <f64>first + 0.5
  for (let key = (first - baseRow) * rowKey, rows = end - first; rows > 0; rows--, key += rowKey, centre++) {
    const col = integer(clamp(ceil(x + (centre - y) * slope - 0.5 - error), west, east))
    pairs[count] = pairOf(key | col, item)
    count += i32(col < endCol)
  }
  events.length = count
}

/**
 * Marks the cells whose open interior the edge meets. A stroke that meets none, because it is a point or lies along a
 * grid line, takes the cells east and south of it.
 */
function addSpans(edge: i32, baseRow: i32, firstRow: i32, endRow: i32): void {
  const ends = edges.items
  const xTop = ends[EDGE_SIZE * edge + X_TOP]
  const yTop = ends[EDGE_SIZE * edge + Y_TOP]
  const xBottom = ends[EDGE_SIZE * edge + X_BOTTOM]
  const yBottom = ends[EDGE_SIZE * edge + Y_BOTTOM]
  const leastCells: f64 = coverage == STROKE || coverage == CHAIN ? 1 : 0
  if (leastCells == 0 && xTop == xBottom && yTop == yBottom) return
  const first = integer(clamp(floor(yTop), firstRow, endRow))
  const end = integer(clamp(greater(ceil(yBottom), floor(yTop) + leastCells), firstRow, endRow))
  const slope = (xBottom - xTop) / (yBottom - yTop)
  const feature = edgeFeatures.items[edge] << KIND_BITS
  const pairs = events.reserve(2 * (end - first))
  const west = <f64>left
  const east = <f64>right
  let count = events.length
  for (let row = first; row < end; row++) {
    const xIn = row <= yTop ? xTop : xTop + (row - yTop) * slope
    const xOut = row + 1 >= yBottom ? xBottom : xTop + (row + 1 - yTop) * slope
    const start = floor(lesser(xIn, xOut) + tolerance)
    const startCol = integer(clamp(start, west, east))
    const endCol = integer(clamp(greater(ceil(greater(xIn, xOut) - tolerance), start + leastCells), west, east))
    if (startCol >= endCol) continue
    const rowKey = (row - baseRow) << depth
    pairs[count++] = pairOf(rowKey | startCol, feature | SPAN_START)
    pairs[count] = pairOf(rowKey | endCol, feature | SPAN_END)
    count += i32(endCol < right)
  }
  events.length = count
}
