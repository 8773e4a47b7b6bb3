// Cuts slabs out of the picked edges, from the top down.
import { Column } from '../../region/assembly/column'
import { itemOf, keyOf } from '../../region/assembly/pairs'
import { features, picked, step, vertices } from './place-edges'
import { classes, EDGE_SIZE, edgeFeatures, edges, featureRows, ranks, X_BOTTOM, X_TOP, Y_BOTTOM } from './slab'

/** The class and the rank of each of the layer's features. */
export const layerClasses = new Column<i32>()
export const layerRanks = new Column<i32>()

/** The first vertices of the last slab's edges, which may reach below it. */
const carried = new Column<i32>()
/** Each feature's number in the slab being cut, plus one; 0 for the others. */
const numbers = new Column<i32>()
let nextEdge = 0

/** The edges must have been sorted. */
export function startCutting(): void {
  numbers.zeroed(layerClasses.length)
  carried.length = nextEdge = 0
}

export function cutSlab(firstRow: i32, endRow: i32): void {
  while (nextEdge < picked.length && keyOf(picked.items[nextEdge]) < endRow) {
    carried.push(itemOf(picked.items[nextEdge++]))
  }
  copyEdges(firstRow)
  numberFeatures()
}

function copyEdges(firstRow: f64): void {
  const coordinates = vertices.items
  const starts = carried.items
  const copies = edges.renew(EDGE_SIZE * carried.length)
  let count = 0
  for (let i = 0; i < carried.length; i++) {
    const vertex = starts[i]
    const upwards = i32(coordinates[2 * vertex + 1] > coordinates[2 * (vertex + step) + 1])
    const edge = EDGE_SIZE * count
    v128.store(copies.addressOf(edge + X_TOP), v128.load(coordinates.addressOf(2 * (vertex + upwards))))
    v128.store(copies.addressOf(edge + X_BOTTOM), v128.load(coordinates.addressOf(2 * (vertex + step - upwards))))
    starts[count] = vertex
    count += i32(copies[edge + Y_BOTTOM] >= firstRow)
  }
  carried.length = count
  edges.length = EDGE_SIZE * count
}

function numberFeatures(): void {
  const numbered = numbers.items
  const owners = edgeFeatures.renew(carried.length)
  featureRows.length = classes.length = ranks.length = 0
  for (let i = 0; i < carried.length; i++) {
    const row = features.items[carried.items[i]]
    if (numbered[row] == 0) {
      featureRows.push(row)
      classes.push(layerClasses.items[row])
      if (layerRanks.length > 0) ranks.push(layerRanks.items[row])
      numbered[row] = featureRows.length
    }
    owners[i] = numbered[row] - 1
  }
  for (let i = 0; i < featureRows.length; i++) numbered[featureRows.items[i]] = 0
}
