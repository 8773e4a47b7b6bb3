import { EARTH_RADIUS, sameCrs, WGS84, SLACK, type Crs } from '../crs/crs'
import type { Leg, Route } from '../crs/route'
import { boundsOf, type Bounds } from '../grid/bounds'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { cutAtMeridian, everyLongEdge, hasJumps, likelyJumps, type TurnCounter } from './antimeridian'
import { clipToBand } from './clip-band'
import { listFeatures } from './finite-bounds'
import type { Geometry, VectorLayer } from './layer'
import { mapParts } from './map-parts'
import { moveGeometry } from './move-geometry'

/** Curves are followed to this share of the layer's size, and at best to a millimetre. */
const RELATIVE_TOLERANCE = 2 ** -22
const FINEST_TOLERANCE = 0.001

/** Metres. A larger layer is likely to meet an edge of the map. */
const LARGEST_REGION = 3_000_000

const noJumps: TurnCounter = () => null

export async function preloadReprojection(): Promise<void> {
  await (await import('../crs/route')).preloadRoutes()
}

/** Goes by way of longitude and latitude, where the antimeridian, the poles and the edges of a map are straight lines. */
export async function reprojectLayer(layer: VectorLayer, to: Crs, job: Job): Promise<VectorLayer> {
  const { crs: from, name, bounds } = layer
  if (!from)
    throw new DataError(`${name} has no coordinate system, so it cannot be reprojected. Assign one with --crs.`)
  if (sameCrs(from, to)) return unwrapAntimeridian(layer, job)
  if (!bounds) return { ...layer, crs: to }
  const route = await (await import('../crs/route')).createRoute(from, to)
  for (const warning of route.warnings) job.warn(warning)
  const size = Math.min(
    Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) * from.metresPerUnit,
    2 * Math.PI * EARTH_RADIUS,
  )
  const tolerance = Math.max(size * RELATIVE_TOLERANCE, FINEST_TOLERANCE)
  const direct = size < LARGEST_REGION && (await moveDirectly(layer.geometry, route, [from, to], tolerance, job))
  if (direct) return { ...layer, crs: to, geometry: direct, bounds: boundsOf(direct.coordinates) }

  const degree = WGS84.metresPerUnit
  const harmed = new Set<number>()
  const onLoss = (feature: number): void => void harmed.add(feature + 1)

  let { geometry } = unwrapAntimeridian(layer, job)
  const inDegrees = route.from.plain && fitsEarth(bounds)
  if (!inDegrees) {
    const motion = {
      move: route.from.toDegrees,
      costly: route.from.costly,
      metresBefore: from.metresPerUnit,
      metresAfter: degree,
      tolerance,
      toDegrees: true,
    }
    geometry = await moveGeometry(geometry, motion, job, onLoss)
  }
  const anyOnEarth = geometry.coordinates.length > 0
  geometry = cutAtMapEdge(geometry, route.to, inDegrees ? noJumps : everyLongEdge)
  const clipped = clipLatitudes(geometry, route.to.latitudeLimit)
  if (clipped !== geometry) {
    job.warn(`${name} was clipped at ${route.to.latitudeLimit.toFixed(2)}° north and south, the limit of ${to.name}.`)
  }
  geometry = clipped
  if (!route.to.plain) {
    const motion = {
      move: route.to.fromDegrees,
      costly: route.to.costly,
      metresBefore: degree,
      metresAfter: to.metresPerUnit,
      tolerance,
      toDegrees: false,
    }
    geometry = await moveGeometry(geometry, motion, job, onLoss)
  }

  const advice = `Check that its coordinates really are in ${from.name}.`
  if (!anyOnEarth || (harmed.size > 0 && geometry.coordinates.length === 0)) {
    throw new DataError(`No point of ${name} can be transformed to ${to.name}. ${advice}`)
  }
  if (harmed.size > 0) {
    const features = listFeatures([...harmed].sort((a, b) => a - b))
    job.warn(`Vertices of ${name} that have no place in ${to.name} were left out of ${features}. ${advice}`)
  }
  return { ...layer, crs: to, geometry, bounds: boundsOf(geometry.coordinates) }
}

/** Takes both legs in one pass. Null unless the layer keeps well clear of all that would have to be cut or left out. */
async function moveDirectly(
  geometry: Geometry,
  { from, to }: Route,
  [source, target]: [Crs, Crs],
  tolerance: number,
  job: Job,
): Promise<Geometry | null> {
  if (source.geographic || target.geographic) return null
  let clear = true
  let firstLongitude: number | undefined
  const move = (points: Float64Array): void => {
    from.toDegrees(points)
    for (let i = 0; i < points.length; i += 2) {
      firstLongitude ??= points[i]
      clear &&=
        Math.abs(points[i] - to.centralMeridian) < 179 &&
        Math.abs(points[i] - firstLongitude) < 45 &&
        Math.abs(points[i + 1]) < to.latitudeLimit - 1
    }
    to.fromDegrees(points)
  }
  const scales = { metresBefore: source.metresPerUnit, metresAfter: target.metresPerUnit }
  const motion = { move, costly: from.costly ?? to.costly, ...scales, tolerance, toDegrees: false }
  const moved = await moveGeometry(geometry, motion, job, () => (clear = false))
  return clear ? moved : null
}

/** Splits the parts of a layer in degrees that jump the antimeridian. Gives the same layer back when none does. */
export function unwrapAntimeridian(layer: VectorLayer, job: Job): VectorLayer {
  const { crs, bounds } = layer
  if (crs?.unit !== 'degree' || !bounds || bounds[2] - bounds[0] <= 180 || !fitsEarth(bounds)) return layer
  if (!hasJumps(layer.geometry, likelyJumps)) return layer
  job.warn(`${layer.name} has shapes that cross the antimeridian. They were split there.`)
  const runsFromZero = bounds[0] >= 0
  const geometry = cutAtMeridian(layer.geometry, runsFromZero ? 0 : -180, likelyJumps)
  return { ...layer, geometry, bounds: boundsOf(geometry.coordinates) }
}

function fitsEarth([west, south, east, north]: Bounds): boolean {
  return west >= -540 && east <= 540 && south >= -90 - SLACK && north <= 90 + SLACK
}

function cutAtMapEdge(geometry: Geometry, { centralMeridian }: Leg, turnsOf: TurnCounter): Geometry {
  const [west, , east] = boundsOf(geometry.coordinates) ?? [0, 0, 0]
  const fits = Math.max(centralMeridian - west, east - centralMeridian) <= 180 + SLACK
  if (fits && (east - west <= 180 || !hasJumps(geometry, turnsOf))) return geometry
  return cutAtMeridian(geometry, centralMeridian - 180, turnsOf)
}

function clipLatitudes(geometry: Geometry, limit: number): Geometry {
  const [, south, , north] = boundsOf(geometry.coordinates) ?? [0, 0, 0, 0]
  if (Math.max(-south, north) <= limit + SLACK) return geometry
  return mapParts(geometry, (part) => {
    const inside = part.every((value, i) => i % 2 === 0 || Math.abs(value) <= limit)
    return inside ? [part] : clipToBand(part, geometry.type, { axis: 1, low: -limit, high: limit })
  })
}
