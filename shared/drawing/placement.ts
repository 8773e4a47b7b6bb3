import type { Bounds } from '../grid/bounds'
import { footprintOf } from './earth-bounds'
import type { EarthLink } from '../crs/earth-link'
import { latitudeOf, longitudeOf, worldXOf, worldYOf } from './frame'

/** Where a dataset's coordinates lie in the world square. Both ways work in place, and give NaN out of reach. */
export interface Placement {
  fromWorld(coordinates: Float64Array): void
  toWorld(coordinates: Float64Array): void
  /** False only if the dataset cannot show in this part of the world square. */
  mayCover(left: number, top: number, right: number, bottom: number): boolean
}

/** The world square shows `extent` as it is. */
export function placeOnPlane([west, south, east, north]: Bounds): Placement {
  return {
    fromWorld: (coordinates) =>
      mapAxes(
        coordinates,
        (x) => west + x * (east - west),
        (y) => north - y * (north - south),
      ),
    toWorld: (coordinates) =>
      mapAxes(
        coordinates,
        (x) => (x - west) / (east - west),
        (y) => (north - y) / (north - south),
      ),
    mayCover: () => true,
  }
}

/** Places a dataset that draws within `extent` and holds something within `occupied`. */
export function placeOnEarth(link: EarthLink, extent: Bounds, occupied: Bounds): Placement {
  const { period } = link
  // Of all the turns that name a meridian, take the one around the extent, moved if need be to hold the data.
  const turnStart = period
    ? Math.min(Math.max((extent[0] + extent[2] - period) / 2, occupied[2] - period), occupied[0])
    : 0
  const footprint = footprintOf(extent, link)
  return {
    fromWorld(coordinates) {
      mapAxes(coordinates, longitudeOf, latitudeOf)
      link.fromDegrees(coordinates)
      if (!period) return
      for (let i = 0; i < coordinates.length; i += 2) {
        coordinates[i] -= period * Math.floor((coordinates[i] - turnStart) / period)
      }
    },
    toWorld(coordinates) {
      if (period) {
        const pole = period / 4
        for (let i = 1; i < coordinates.length; i += 2) coordinates[i] = Math.min(Math.max(coordinates[i], -pole), pole)
      }
      link.toDegrees(coordinates)
      mapAxes(coordinates, worldXOf, worldYOf)
    },
    mayCover: footprint?.whole ? coverTest(footprint.bounds) : () => true,
  }
}

function coverTest([west, south, east, north]: Bounds): Placement['mayCover'] {
  // An edge may bulge between the points at which it was sampled.
  const margin = 0.05 * Math.max(east - west, north - south)
  const minX = worldXOf(west - margin)
  const maxX = worldXOf(east + margin)
  const minY = worldYOf(Math.min(north + margin, 90))
  const maxY = worldYOf(Math.max(south - margin, -90))
  return (left, top, right, bottom) =>
    top <= maxY && bottom >= minY && [-1, 0, 1].some((turn) => left + turn <= maxX && right + turn >= minX)
}

function mapAxes(coordinates: Float64Array, mapX: (x: number) => number, mapY: (y: number) => number): void {
  for (let i = 0; i < coordinates.length; i += 2) {
    coordinates[i] = mapX(coordinates[i])
    coordinates[i + 1] = mapY(coordinates[i + 1])
  }
}
