import type { Geometry } from '../vector/layer'

/** The edge from a vertex to the next. Its slope is taken against the axis on which it is longer, so it is at most 1. */
export interface Stretch {
  vertex: number
  steep: boolean
  slope: number
}

/** Slopes are compared at this precision, which is far coarser than their rounding error. */
const SLOPE_STEPS = 2 ** 24
const GOLDEN_RATIO_HASH = 0x9e3779b1

/** Finds the few edges of a feature that run in the same direction as another. Features must be asked for in order. */
export class ParallelEdges {
  /** A hash table of directions, each with the end vertex of its first edge. Earlier features' entries count as free. */
  private table = new Int32Array(0)

  constructor(private readonly polygons: Geometry) {}

  groupsOf(feature: number): Stretch[][] {
    const { coordinates, partStarts, featureStarts } = this.polygons
    const firstVertex = partStarts[featureStarts[feature]]
    const bits = 33 - Math.clz32(partStarts[featureStarts[feature + 1]] - firstVertex)
    if (this.table.length < 2 ** (bits + 1)) this.table = new Int32Array(2 ** (bits + 1))
    const { table } = this
    const groups = new Map<number, Stretch[]>()
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      for (let vertex = partStarts[part]; vertex + 1 < partStarts[part + 1]; vertex++) {
        const { steep, slope } = stretchAt(coordinates, vertex)
        if (Number.isNaN(slope)) continue
        const direction = (2 * Math.floor(slope * SLOPE_STEPS + 0.5) + +steep) | 0
        let place = Math.imul(direction, GOLDEN_RATIO_HASH) >>> (32 - bits)
        while (table[2 * place + 1] > firstVertex && table[2 * place] !== direction)
          place = (place + 1) & ((1 << bits) - 1)
        if (table[2 * place + 1] <= firstVertex) {
          table[2 * place] = direction
          table[2 * place + 1] = vertex + 1
          continue
        }
        const group = groups.get(direction) ?? [stretchAt(coordinates, table[2 * place + 1] - 1)]
        group.push(stretchAt(coordinates, vertex))
        groups.set(direction, group)
      }
    }
    return [...groups.values()]
  }
}

function stretchAt(coordinates: Float64Array, vertex: number): Stretch {
  const dx = coordinates[2 * vertex + 2] - coordinates[2 * vertex]
  const dy = coordinates[2 * vertex + 3] - coordinates[2 * vertex + 1]
  const steep = Math.abs(dy) > Math.abs(dx)
  return { vertex, steep, slope: steep ? dx / dy : dy / dx }
}
