// Puts a layer's vertices on the grid, where a cell is 1 wide and y grows down, and picks the edges that matter.
import { Column } from '../../region/assembly/column'
import { Pair, pairOf, SteppedSort } from '../../region/assembly/pairs'
import { bottom, CENTER, clamp, coverage, depth, integer, left, right, tolerance, top } from './layout'

/** The columns of a `Geometry` with some of the layer's features. */
export const batch = new Column<f64>()
export const partStarts = new Column<i32>()
export const featureStarts = new Column<i32>()
/** The ends of the picked edges, and the feature of each. */
export const vertices = new Column<f64>()
export const features = new Column<i32>()
/** Each edge's first vertex, keyed by its first row. */
export const picked = new Column<Pair>()
/** An edge joins vertex v to vertex v + step: 1, or 0 for points. */
export let step = 1

let bounded = false
const byFirstRow = new SteppedSort(picked)

/** A coordinate within rounding error of a cell's side or centre is put exactly on it, as its author meant. */
export function moveToGrid(start: i32, end: i32, west: f64, north: f64, cellSize: f64): void {
  const origin = f64x2(west, north)
  const size = f64x2(cellSize, -cellSize)
  const half = f64x2.splat(0.5)
  const error = f64x2.splat(tolerance)
  for (let at = batch.items.addressOf(2 * start), last = batch.items.addressOf(2 * end); at < last; at += 16) {
    const position = f64x2.div(f64x2.sub(v128.load(at), origin), size)
    const nearest = f64x2.mul(f64x2.floor(f64x2.add(f64x2.add(position, position), half)), half)
    v128.store(at, v128.bitselect(nearest, position, f64x2.le(f64x2.abs(f64x2.sub(position, nearest)), error)))
  }
}

export function startPicking(vertexCount: i32, arePoints: bool, arePolygons: bool): void {
  step = i32(!arePoints)
  bounded = arePolygons
  makeRoom(vertexCount)
}

function makeRoom(vertexCount: i32): void {
  // An edge is written before it is known to be picked, so there is one vertex to spare.
  vertices.reserve(2 * (vertexCount + 1))
  features.reserve(vertexCount)
  picked.reserve(vertexCount)
}

/** Picks from the batch, which starts at `firstFeature`. Gives the number of its features that reach past the grid. */
export function pickBatch(firstFeature: i32): i32 {
  makeRoom(batch.length >> 1)
  let featuresOutside = 0
  for (let feature = 0; feature < featureStarts.length - 1; feature++) {
    let outside = false
    for (let part = featureStarts.items[feature]; part < featureStarts.items[feature + 1]; part++) {
      outside = pickPart(partStarts.items[part], partStarts.items[part + 1], firstFeature + feature) || outside
    }
    featuresOutside += i32(outside)
  }
  return featuresOutside
}

/** Most edges of a detailed layer pass no row's centre and enter no new cell, so they change nothing. */
function pickPart(start: i32, end: i32, feature: i32): bool {
  const coordinates = batch.items
  const kept = vertices.items
  const owners = features.items
  const pairs = picked.items
  const side = <f64>(1 << depth)
  const windowStart = f64x2(left, top)
  const windowEnd = f64x2(right, bottom)
  const takesCells = i32(coverage != CENTER)
  const inner = 0.5 - 2 * tolerance
  const nowhere = f64x2.splat(NaN)
  let count = picked.length
  let place = features.length
  let lastPicked = 0
  /** A cell that an earlier edge is sure to have taken, since it ended well inside it. */
  let takenCell = nowhere
  let farthest = f64x2.splat(-Infinity)
  let outside = false
  for (let vertex = start; vertex < end - step; vertex++) {
    const from = v128.load(coordinates.addressOf(2 * vertex))
    const to = v128.load(coordinates.addressOf(2 * (vertex + step)))
    const low = f64x2.pmin(from, to)
    const high = f64x2.pmax(from, to)
    const yTop = f64x2.extract_lane(low, 1)
    const yBottom = f64x2.extract_lane(high, 1)
    let pick = i32(ceil(yTop - 0.5) != ceil(yBottom - 0.5))
    if (takesCells) {
      const cell = f64x2.floor(to)
      const stays = i64x2.all_true(f64x2.eq(cell, takenCell))
      pick |= i32(!stays)
      const wellInside = f64x2.lt(f64x2.abs(f64x2.sub(f64x2.sub(to, cell), f64x2.splat(0.5))), f64x2.splat(inner))
      const takes = i64x2.all_true(wellInside) && (stays || v128.any_true(f64x2.ne(from, to)))
      takenCell = select(cell, nowhere, takes)
    }
    farthest = f64x2.pmax(farthest, high)
    if (v128.any_true(v128.or(f64x2.lt(low, windowStart), f64x2.ge(high, windowEnd)))) {
      const xLeft = f64x2.extract_lane(low, 0)
      const xRight = f64x2.extract_lane(high, 0)
      // A ring may lie along the grid's east or south side; a point there is in no cell.
      const reach = max(xRight, yBottom)
      outside = outside || xLeft < 0 || yTop < 0 || (bounded ? reach > side : reach >= side)
      // A ring's edges west of the window stay, since they decide where each row starts inside.
      if (yBottom < top || yTop >= bottom || xLeft >= right || (xRight < left && !bounded)) pick = 0
    }
    v128.store(kept.addressOf(2 * place), from)
    v128.store(kept.addressOf(2 * (place + 1)), to)
    owners[place] = feature
    pairs[count] = pairOf(integer(floor(clamp(yTop, top, bottom))), place)
    count += pick
    place += pick | lastPicked
    lastPicked = pick & step
  }
  // A whole ring west of the window crosses each row an even number of times. An open chain may not.
  const closed = end - start > 2 && coordinates[2 * start + 1] == coordinates[2 * end - 1]
  if (f64x2.extract_lane(farthest, 0) >= left || !closed) {
    picked.length = count
    features.length = place + lastPicked
    vertices.length = 2 * features.length
  }
  return outside
}

/** A step in ordering the edges by first row. Gives the share that is done. */
export function sortPicked(size: i32): f64 {
  return byFirstRow.step(depth, size)
}
