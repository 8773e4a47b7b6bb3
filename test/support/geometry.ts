import { boundsOf } from '../../shared/grid/bounds'
import { createTable, type Value } from '../../shared/vector/attribute-table'
import { GeometryBuilder } from '../../shared/vector/geometry-builder'
import type { GeometryType, VectorLayer } from '../../shared/vector/layer'

export type Point = [number, number]
/** A feature's rings, lines or groups of points. */
export type Parts = Point[][]

export function box(west: number, south: number, east: number, north: number): Point[] {
  return [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
  ]
}

export function geometryOf(features: Parts[], type: GeometryType = 'polygon') {
  const builder = new GeometryBuilder(type)
  for (const parts of features) {
    for (const part of parts) {
      for (const [x, y] of part) builder.addVertex(x, y)
      builder.endPart()
    }
    builder.endFeature()
  }
  return builder.finish()
}

/** A layer with no CRS and one field, `value`, which numbers the features from 1 unless given. */
export function layerOf(features: Parts[], type: GeometryType = 'polygon', values?: Value[]): VectorLayer {
  const geometry = geometryOf(features, type)
  const column = values ?? features.map((_, index) => index + 1)
  const field = { name: 'value', type: typeof column[0] === 'string' ? 'text' : 'integer' } as const
  const table = createTable([field], features.length, () => column)
  return { kind: 'vector', name: 'layer', geometry, bounds: boundsOf(geometry.coordinates), crs: null, table }
}
