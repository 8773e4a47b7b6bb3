import { EARTH_RADIUS, WGS84, type Crs } from './crs'

/** Converts between a CRS and WGS 84 degrees. Both ways work in place on x, y pairs, and give NaN out of reach. */
export interface EarthLink {
  /** How far x runs in one turn of a geographic CRS; null for a projected one. */
  period: number | null
  toDegrees(coordinates: Float64Array): void
  fromDegrees(coordinates: Float64Array): void
  warnings: readonly string[]
}

/** Metres. A sound round trip ends far nearer its start than this, and a ghost's far further. */
const ROUND_TRIP_TOLERANCE = 20_000

/** Throws `DataError` for a CRS that cannot be transformed. */
export async function linkToEarth(crs: Crs): Promise<EarthLink> {
  const { createTransform } = await import('./transform')
  const transform = await createTransform(crs, WGS84)
  const forward = (coordinates: Float64Array): void => transform.forward(coordinates)
  const inverse = (coordinates: Float64Array): void => transform.inverse(coordinates)
  const { warnings } = transform
  if (crs.geographic) {
    const period = crs.unit.startsWith('grad') ? 400 : crs.unit.startsWith('rad') ? 2 * Math.PI : 360
    return { period, toDegrees: forward, fromDegrees: inverse, warnings }
  }
  return {
    period: null,
    toDegrees: withoutGhosts(forward, inverse, (dx, dy) => Math.hypot(dx, dy) * crs.metresPerUnit),
    fromDegrees: withoutGhosts(inverse, forward, (dx, dy) => Math.hypot(wrapDegrees(dx), dy) * WGS84.metresPerUnit),
    warnings,
  }
}

/** The same angle from -180 to 180. */
export function wrapDegrees(angle: number): number {
  return angle - 360 * Math.round(angle / 360)
}

/**
 * Outside their domain many projections return a plausible position that belongs to another place, which would draw
 * a second copy of a layer. Such a ghost gives itself away by not leading back to where it came from.
 */
function withoutGhosts(
  there: (coordinates: Float64Array) => void,
  back: (coordinates: Float64Array) => void,
  metresApart: (dx: number, dy: number) => number,
): (coordinates: Float64Array) => void {
  return (coordinates) => {
    const start = coordinates.slice()
    there(coordinates)
    const end = coordinates.slice()
    back(end)
    for (let i = 0; i < start.length; i += 2) {
      const returned = metresApart(end[i] - start[i], end[i + 1] - start[i + 1]) <= ROUND_TRIP_TOLERANCE
      if (!returned) coordinates[i] = coordinates[i + 1] = NaN
    }
  }
}

/** Metres on the ground for a unit of the CRS along y, which unlike x keeps its length in degrees at any latitude. */
export function groundScale(link: EarthLink, [x, y]: [number, number]): number | null {
  const step = link.period ? link.period * 1e-7 : 10
  const ends = Float64Array.of(x, y - step / 2, x, y + step / 2)
  link.toDegrees(ends)
  const [lon0, lat0, lon1, lat1] = ends.map((degrees) => (degrees * Math.PI) / 180)
  const eccentricitySquared = 0.00669438
  const flatness = 1 - eccentricitySquared * Math.sin(lat0) ** 2
  const eastward = Math.sin(lon1 - lon0) * Math.cos(lat0)
  const northward = ((lat1 - lat0) * (1 - eccentricitySquared)) / flatness
  return ((EARTH_RADIUS / Math.sqrt(flatness)) * Math.hypot(eastward, northward)) / step || null
}
