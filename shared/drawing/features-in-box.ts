import type { Bounds } from '../grid/bounds'
import type { Geometry } from '../vector/layer'
import type { FeatureIndex } from './feature-index'
import { distanceTo } from './pick-feature'

/** The features that have any point in a box, ascending. */
export function featuresInBox(index: FeatureIndex, box: Bounds): Uint32Array {
  const view = Float64Array.from(box)
  const isArea = index.geometry.type === 'polygon'
  const found: number[] = []
  index.visit(view, 0, {
    speck() {},
    feature(feature) {
      const surrounds = (): boolean => isArea && distanceTo(index, feature, box[0], box[1], view) === 0
      if (pathMeets(index.geometry, feature, box) || surrounds()) found.push(feature)
    },
  })
  return Uint32Array.from(found).sort()
}

function pathMeets({ type, coordinates, partStarts, featureStarts }: Geometry, feature: number, box: Bounds): boolean {
  const [west, south, east, north] = box
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    for (let from = partStarts[part]; from < partStarts[part + 1]; from++) {
      const to = type === 'point' ? from : Math.min(from + 1, partStarts[part + 1] - 1)
      const x0 = coordinates[2 * from]
      const y0 = coordinates[2 * from + 1]
      const x1 = coordinates[2 * to]
      const y1 = coordinates[2 * to + 1]
      if (Math.max(x0, x1) < west || Math.min(x0, x1) > east) continue
      if (Math.max(y0, y1) < south || Math.min(y0, y1) > north) continue
      // The edge's line meets the box if the box's middle is no further from it than a corner can reach.
      const offset = (x1 - x0) * (south + north - 2 * y0) - (y1 - y0) * (west + east - 2 * x0)
      if (Math.abs(offset) <= Math.abs(x1 - x0) * (north - south) + Math.abs(y1 - y0) * (east - west)) return true
    }
  }
  return false
}
