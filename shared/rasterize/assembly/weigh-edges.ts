import { Column } from '../../region/assembly/column'
import { itemOf, keyOf } from '../../region/assembly/pairs'
import { bottom, integer, left, right, top } from './layout'
import { picked, step, vertices } from './place-edges'

/** For each strip of rows, how much its weight and its count of edges exceed those of the strip above. */
export const weightSteps = new Column<f64>()
export const edgeSteps = new Column<i32>()

export function startWeighing(stripCount: i32): void {
  weightSteps.zeroed(stripCount + 1)
  edgeSteps.zeroed(stripCount + 1)
}

/** An edge's weight is the number of cell sides that it crosses. Each strip that it meets gets an equal share. */
export function weighEdges(start: i32, end: i32, stripLevel: i32): void {
  const weights = weightSteps.items
  const counts = edgeSteps.items
  const low = f64x2(left, top)
  const high = f64x2(right, bottom - 1)
  for (let i = start; i < end; i++) {
    const edge = picked.items[i]
    const from = f64x2.pmin(f64x2.pmax(low, v128.load(vertices.items.addressOf(2 * itemOf(edge)))), high)
    const to = f64x2.pmin(f64x2.pmax(low, v128.load(vertices.items.addressOf(2 * (itemOf(edge) + step)))), high)
    const extent = f64x2.abs(f64x2.sub(to, from))
    const first = keyOf(edge) >> stripLevel
    const after = (integer(floor(f64x2.extract_lane(f64x2.pmax(from, to), 1))) >> stripLevel) + 1
    const share = (f64x2.extract_lane(extent, 0) + f64x2.extract_lane(extent, 1) + 1) / (after - first)
    weights[first] += share
    weights[after] -= share
    counts[first] += 1
    counts[after] -= 1
  }
}
