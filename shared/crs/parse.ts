import { UsageError } from '../jobs/errors'
import { LIMITS } from '../jobs/limits'
import { excerpt } from '../jobs/wording'
import { WEB_MERCATOR, WGS84, type Crs } from './crs'
import { identify } from './epsg/identify'
import { readProjString } from './proj-string'
import { datumKey, type System } from './system'
import { readWkt } from './wkt'
import { writeWkt } from './write-wkt'

const CODE =
  /^(?:epsg:+|\+init=epsg:|urn:ogc:def:crs:epsg:[\d.]*:|https?:\/\/www\.opengis\.net\/def\/crs\/epsg\/0\/)?\s*(\d+)$/i
const WEB_MERCATOR_CODES = [3857, 3785, 900913, 102100, 102113]

/** Takes an EPSG code, ESRI or OGC WKT, or a PROJ string. */
export async function parseCrs(given: string): Promise<Crs> {
  const text = given.trim()
  if (/^wgs ?84$|^\S*crs:?84$/i.test(text)) return WGS84
  const code = CODE.exec(text)?.[1]
  if (code) return crsOfCode(Number(code))
  const system = systemOf(text)
  if (isWebMercator(system)) return WEB_MERCATOR
  const epsg = system.epsg ?? identify(system)
  if (epsg === WGS84.epsg && !system.projection) return WGS84
  if (/^(GEOGCS|PROJCS)/i.test(text)) return crsOf(system, text, epsg)
  const listed = epsg === null || system.datum.toWgs84 ? null : await listedWkt(epsg)
  return listed ? parseCrs(listed) : crsOf(system, writeWkt(system) ?? text, epsg)
}

export function systemOf(definition: string): System {
  const read = /^\s*\w+\s*[[(]/.test(definition) ? readWkt : readProjString
  const system = definition.length > LIMITS.noteBytes ? null : read(definition)
  if (system && isSound(system)) return system
  throw new UsageError(
    `"${excerpt(definition)}" is not a coordinate system that Quadrille understands. Give a code such as EPSG:4326, WKT or a PROJ string.`,
  )
}

function isSound({ datum, primeMeridian, projection, unit }: System): boolean {
  const { semiMajorAxis, inverseFlattening, toWgs84 } = datum
  const values = [
    semiMajorAxis,
    inverseFlattening,
    primeMeridian,
    unit.size,
    ...(toWgs84 ?? []),
    ...Object.values(projection?.terms ?? {}),
  ]
  return (
    semiMajorAxis > 0 && unit.size > 0 && values.every((value) => typeof value !== 'number' || Number.isFinite(value))
  )
}

function isWebMercator({ projection, unit, datum }: System): boolean {
  const { proj, lon_0, x_0, y_0, k_0 } = projection?.terms ?? {}
  const onWgs84 = datum.inverseFlattening === 0 || ['wgs1984', 'unknown'].includes(datumKey(datum.name))
  return (
    proj === 'webmerc' &&
    !lon_0 &&
    !x_0 &&
    !y_0 &&
    k_0 === 1 &&
    unit.size === 1 &&
    onWgs84 &&
    datum.semiMajorAxis === 6378137
  )
}

async function listedWkt(code: number): Promise<string | null> {
  return (await import('./epsg/definitions')).wktOfCode(code)
}

async function crsOfCode(code: number): Promise<Crs> {
  if (code === WGS84.epsg || code === 4979) return WGS84
  if (WEB_MERCATOR_CODES.includes(code)) return WEB_MERCATOR
  const wkt = await listedWkt(code)
  if (wkt) return crsOf(systemOf(wkt), wkt, code)
  throw new UsageError(
    `EPSG:${code} is not a horizontal coordinate system that Quadrille lists. Check the code, or give its WKT.`,
  )
}

function crsOf({ name, projection, unit }: System, definition: string, epsg: number | null): Crs {
  const metresPerUnit = projection ? unit.size : unit.size * WGS84.metresPerUnit
  return { name, definition, epsg, geographic: !projection, unit: unit.name, metresPerUnit }
}
