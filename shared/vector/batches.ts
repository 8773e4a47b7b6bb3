import { featureCount, type Geometry } from './layer'

/** Runs of whole features, each with about that many vertices. Their coordinates are views of the geometry's. */
export function* batchesOf(geometry: Geometry, vertices: number): Generator<{ firstFeature: number; batch: Geometry }> {
  const { type, coordinates, partStarts, featureStarts } = geometry
  const count = featureCount(geometry)
  for (let firstFeature = 0, end = 0; firstFeature < count; firstFeature = end) {
    const firstPart = featureStarts[firstFeature]
    const firstVertex = partStarts[firstPart]
    while (end < count && partStarts[featureStarts[end]] - firstVertex < vertices) end++
    const endPart = featureStarts[end]
    const batch = {
      type,
      coordinates: coordinates.subarray(2 * firstVertex, 2 * partStarts[endPart]),
      partStarts: partStarts.subarray(firstPart, endPart + 1).map((vertex) => vertex - firstVertex),
      featureStarts: featureStarts.subarray(firstFeature, end + 1).map((part) => part - firstPart),
    }
    yield { firstFeature, batch }
  }
}
