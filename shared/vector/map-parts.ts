import { GeometryBuilder } from './geometry-builder'
import type { Geometry } from './layer'

/** The geometry with each part replaced by any number of others. Features keep their places. */
export function mapParts(geometry: Geometry, replace: (part: Float64Array) => Float64Array[]): Geometry {
  const { type, coordinates, partStarts, featureStarts } = geometry
  const builder = new GeometryBuilder(type, Math.ceil(0.55 * coordinates.length))
  for (let feature = 0; feature + 1 < featureStarts.length; feature++) {
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      for (const path of replace(coordinates.subarray(2 * partStarts[part], 2 * partStarts[part + 1]))) {
        builder.addVertices(path, 0, path.length)
        builder.endPart()
      }
    }
    builder.endFeature()
  }
  return builder.finish()
}
