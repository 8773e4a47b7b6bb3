import type { FeatureIndex } from './feature-index'

/** The last polygon that holds a point, or the nearest line or point within `reach`; null if there is none. */
export function pickFeature(index: FeatureIndex, x: number, y: number, reach: number): number | null {
  const isArea = index.geometry.type === 'polygon'
  const radius = isArea ? 0 : reach
  const view = Float64Array.of(x - radius, y - radius, x + radius, y + radius)
  let best = -1
  let nearest = radius
  index.visit(view, 0, {
    speck() {},
    feature(feature) {
      const distance = distanceTo(index, feature, x, y, view)
      if (distance > nearest || (distance === nearest && feature < best)) return
      best = feature
      nearest = distance
    },
  })
  return best < 0 ? null : best
}

/** Exact within `view`. For a polygon it is 0 inside and infinite outside. */
export function distanceTo(
  { geometry, runs }: FeatureIndex,
  feature: number,
  x: number,
  y: number,
  view: Float64Array,
): number {
  const { type, coordinates, partStarts, featureStarts } = geometry
  let inside = false
  let nearest = Infinity
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    const last = partStarts[part + 1] - 1
    for (let from = partStarts[part], to; from <= last; from = Math.max(to, from + 1)) {
      to = type === 'point' || from === last ? from : runs.leap(from, last, view, 0)
      const x0 = coordinates[2 * from] - x
      const y0 = coordinates[2 * from + 1] - y
      const y1 = coordinates[2 * to + 1] - y
      const dx = coordinates[2 * to] - x - x0
      const dy = y1 - y0
      if (type === 'polygon') {
        if (y0 > 0 !== y1 > 0 && x0 - (y0 * dx) / dy > 0) inside = !inside
      } else {
        const along = Math.min(Math.max(-(x0 * dx + y0 * dy) / (dx * dx + dy * dy) || 0, 0), 1)
        nearest = Math.min(nearest, Math.hypot(x0 + along * dx, y0 + along * dy))
      }
    }
  }
  return inside ? 0 : nearest
}
