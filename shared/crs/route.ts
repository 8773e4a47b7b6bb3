import { DataError } from '../jobs/errors'
import { EARTH_RADIUS, SLACK, WEB_MERCATOR, type Crs } from './crs'
import { shiftsBetween } from './datum-shift'
import { systemOf } from './parse'
import { writeProjString } from './proj-string'
import type { System } from './system'

/** Moves interleaved x, y in place. A point that cannot be moved becomes NaN, NaN. */
export type Move = (coordinates: Float64Array) => void

/** Between a CRS and degrees of longitude and latitude. */
export interface Leg {
  toDegrees: Move
  fromDegrees: Move
  /** The CRS is already in those degrees, so that the moves only check their points. */
  plain: boolean
  /** The moves go through proj4, at about a microsecond a point. */
  costly?: true
  /** Longitude of the middle of the map, whose edges lie 180° to either side. */
  centralMeridian: number
  /** Degrees north and south beyond which the map does not reach. */
  latitudeLimit: number
}

/** Two legs that meet in the datum which both systems share, or else in WGS 84. */
export interface Route {
  from: Leg
  to: Leg
  warnings: string[]
}

const RADIANS = Math.PI / 180
/** Metres from a map's origin. A projection winds a point beyond this round the Earth, to an arbitrary place. */
const FARTHEST = 1e9

/** Loads what most routes need. */
export function preloadRoutes(): Promise<unknown> {
  return Promise.all([import('proj4'), import('./epsg/datums')])
}

export async function createRoute(from: Crs, to: Crs): Promise<Route> {
  const [source, target] = [systemOf(from.definition), systemOf(to.definition)]
  const shifts = await shiftsBetween(source.datum, target.datum)
  return {
    from: await legOf(from, source, shifts.from),
    to: await legOf(to, target, shifts.to),
    warnings: shifts.warnings,
  }
}

function checkDegrees(coordinates: Float64Array): void {
  for (let i = 0; i < coordinates.length; i += 2) {
    // Layers that run from 0° to 360°, or a little past either end, are common.
    if (!(Math.abs(coordinates[i]) <= 540 && Math.abs(coordinates[i + 1]) <= 90 + SLACK))
      coordinates.fill(NaN, i, i + 2)
    else if (Math.abs(coordinates[i + 1]) > 90) coordinates[i + 1] = 90 * Math.sign(coordinates[i + 1])
  }
}

const PLAIN: Leg = {
  toDegrees: checkDegrees,
  fromDegrees: checkDegrees,
  plain: true,
  centralMeridian: 0,
  latitudeLimit: 90,
}

const WEB_MERCATOR_LEG: Leg = {
  toDegrees(coordinates) {
    for (let i = 0; i < coordinates.length; i += 2) {
      coordinates[i] = (coordinates[i] / (Math.PI * EARTH_RADIUS)) * 180
      coordinates[i + 1] = Math.atan(Math.sinh(coordinates[i + 1] / EARTH_RADIUS)) / RADIANS
    }
    checkDegrees(coordinates)
  },
  fromDegrees(coordinates) {
    for (let i = 0; i < coordinates.length; i += 2) {
      const longitude = coordinates[i]
      const latitude = coordinates[i + 1]
      const turns = Math.abs(longitude) > 180 + SLACK ? Math.sign(longitude) : 0
      coordinates[i] = (longitude / 180 - 2 * turns) * Math.PI * EARTH_RADIUS
      coordinates[i + 1] = Math.asinh(Math.tan(latitude * RADIANS)) * EARTH_RADIUS
      if (!(Math.abs(longitude) <= 540 && Math.abs(latitude) < 90)) coordinates.fill(NaN, i, i + 2)
    }
  },
  plain: false,
  centralMeridian: 0,
  latitudeLimit: Math.atan(Math.sinh(Math.PI)) / RADIANS,
}

async function legOf(crs: Crs, system: System, shift: number[] | null): Promise<Leg> {
  const { projection, unit, primeMeridian, datum } = system
  if (crs.epsg === WEB_MERCATOR.epsg) return WEB_MERCATOR_LEG
  if (!projection && !shift && unit.size === 1 && primeMeridian === 0) return PLAIN
  const unsupported = new DataError(
    `${crs.name} uses the projection ${projection?.method}, which Quadrille cannot compute. ` +
      'Work in its own coordinates, or reproject the data with another tool.',
  )
  const terms = projection ? projection.terms : {}
  if (!terms || (terms.axis !== undefined && terms.axis !== 'enu' && terms.axis !== 'wsu')) throw unsupported
  const spherical: System = {
    ...system,
    datum: { ...datum, inverseFlattening: 0 },
    projection: { method: '', terms: { ...terms, proj: 'merc' } },
  }
  const own = writeProjString(terms.proj === 'webmerc' ? spherical : system, shift)
  const { default: proj4 } = await import('proj4')
  let converter
  try {
    converter = proj4(shift ? own : `${own} +datum=none`, '+proj=longlat +datum=WGS84')
  } catch {
    throw unsupported
  }
  // proj4 knows of no angular unit but the degree, and leaves axes as they are.
  const scale = projection ? (terms.axis === 'wsu' ? -1 : 1) : unit.size
  const forward = pointwise(converter.forward, scale, 1)
  const inverse = pointwise(converter.inverse, 1, 1 / scale)
  return {
    toDegrees(coordinates) {
      for (let i = 0; i < coordinates.length; i += 2) {
        const far = Math.abs(coordinates[i]) + Math.abs(coordinates[i + 1]) > FARTHEST / crs.metresPerUnit
        if (far) coordinates.fill(NaN, i, i + 2)
      }
      forward(coordinates)
      checkDegrees(coordinates)
    },
    fromDegrees(coordinates) {
      checkDegrees(coordinates)
      inverse(coordinates)
    },
    plain: false,
    costly: true,
    centralMeridian: Number(terms.lon_0 ?? 0) + primeMeridian,
    latitudeLimit: terms.proj === 'merc' || terms.proj === 'webmerc' ? 89.5 : 90,
  }
}

interface Point {
  x: number
  y: number
}

function pointwise(convert: (point: Point) => Point | undefined, scaleIn: number, scaleOut: number): Move {
  return (coordinates) => {
    for (let i = 0; i < coordinates.length; i += 2) {
      let point: Point | undefined
      try {
        if (!Number.isNaN(coordinates[i]))
          point = convert({ x: coordinates[i] * scaleIn, y: coordinates[i + 1] * scaleIn })
      } catch {
        // proj4 throws for some points outside a projection, and returns nothing or infinity for others.
      }
      if (point && Number.isFinite(point.x) && Number.isFinite(point.y)) {
        coordinates[i] = point.x * scaleOut
        coordinates[i + 1] = point.y * scaleOut
      } else coordinates.fill(NaN, i, i + 2)
    }
  }
}
