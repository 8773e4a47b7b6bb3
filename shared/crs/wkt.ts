import { keyNamed, PARAMETERS, termsFor } from './methods'
import { readProjString } from './proj-string'
import { linearUnit, plainName, type Projection, type System } from './system'
import { child, descendant, parseWkt, type WktNode } from './wkt-syntax'

const PROJECTED = ['PROJCS', 'PROJCRS', 'PROJECTEDCRS']
const GEOGRAPHIC = ['GEOGCS', 'GEOGCRS', 'GEOGRAPHICCRS', 'GEODCRS', 'GEODETICCRS', 'BASEGEOGCRS', 'BASEGEODCRS']
const UNIT = ['UNIT', 'LENGTHUNIT', 'ANGLEUNIT']

/** Reads ESRI's and OGC's WKT 1 and WKT 2. Of a compound system it takes the horizontal part. */
export function readWkt(text: string): System | null {
  const root = parseWkt(text)
  const crs = root && descendant(root, ...PROJECTED, ...GEOGRAPHIC)
  const base = crs && descendant(crs, ...GEOGRAPHIC)
  const datum = child(base ?? undefined, 'DATUM', 'GEODETICDATUM', 'TRF', 'ENSEMBLE')
  const ellipsoid = child(datum, 'SPHEROID', 'ELLIPSOID')
  if (!root || !crs || !base || !datum || !ellipsoid || child(base, 'DERIVINGCONVERSION')) return null
  if (crs === base && child(crs, 'CS')?.values[0]?.toLowerCase() === 'cartesian') return null

  const angle = unitOf(base)
  const degreesPerUnit = angle ? inDegrees(sizeOf(angle)) : 1
  const length = unitOf(crs)
  const unit =
    crs === base
      ? { name: degreesPerUnit === 1 ? 'degree' : (angle?.values[0] ?? '').toLowerCase(), size: degreesPerUnit }
      : linearUnit(length?.values[0] ?? '', sizeOf(length))
  const meridian = child(base, 'PRIMEM', 'PRIMEMERIDIAN')
  const meridianUnit = child(meridian, ...UNIT)
  const system: System = {
    name: (crs.values[0] ?? '').replaceAll('_', ' '),
    epsg: codeOf(crs),
    datum: {
      name: datum.values[0] ?? '',
      semiMajorAxis: Number(ellipsoid.values[1]) * sizeOf(child(ellipsoid, ...UNIT)),
      inverseFlattening: Number(ellipsoid.values[2]),
      toWgs84: child(datum, 'TOWGS84')?.values.map(Number) ?? boundShift(root),
    },
    primeMeridian: Number(meridian?.values[1] ?? 0) * (meridianUnit ? inDegrees(sizeOf(meridianUnit)) : 1),
    projection: crs === base ? null : readProjection(crs, degreesPerUnit, unit.size),
    unit,
  }
  return system
}

function unitOf(crs: WktNode): WktNode | undefined {
  return child(crs, ...UNIT) ?? child(child(crs, 'AXIS'), ...UNIT)
}

function sizeOf(unit: WktNode | undefined): number {
  return Number(unit?.values[1] ?? 1)
}

/** Files round the size of a degree in many ways. */
function inDegrees(radians: number): number {
  return Number(((radians * 180) / Math.PI).toPrecision(6))
}

function codeOf(crs: WktNode): number | null {
  const [authority = '', code = ''] = child(crs, 'AUTHORITY', 'ID')?.values ?? []
  return authority.toUpperCase() === 'EPSG' && /^\d{4,5}$/.test(code) ? Number(code) : null
}

/** WKT 2's form of TOWGS84, whose scale is a ratio and not in parts per million. */
function boundShift(root: WktNode): number[] | null {
  const shift = child(root, 'ABRIDGEDTRANSFORMATION')
  const method = plainName(child(shift, 'METHOD')?.values[0] ?? '')
  if (!shift || !/^(geocentrictranslations|positionvector|coordinateframe)/.test(method)) return null
  const sense = method.startsWith('coordinateframe') ? -1 : 1
  return shift.children
    .filter(({ keyword }) => keyword === 'PARAMETER')
    .map(({ values }, i) => (i === 6 ? (Number(values[1]) - 1) * 1e6 : Number(values[1]) * (i < 3 ? 1 : sense)))
}

function readProjection(crs: WktNode, degreesPerUnit: number, metresPerUnit: number): Projection {
  const conversion = child(crs, 'CONVERSION') ?? crs
  const method = child(conversion, 'PROJECTION', 'METHOD')?.values[0] ?? 'unnamed'
  const extension = child(crs, 'EXTENSION')
  const extended = extension?.values[0] === 'PROJ4' && readProjString(extension.values[1] ?? '')?.projection
  if (extended) return extended

  const given: Partial<Record<string, number>> = {}
  for (const parameter of conversion.children.filter(({ keyword }) => keyword === 'PARAMETER')) {
    const key = keyNamed(PARAMETERS, parameter.values[0] ?? '')
    if (!key) continue
    const own = child(parameter, ...UNIT)
    const value = Number(parameter.values[1])
    if (key === 'k_0') given[key] = value
    else if (key === 'x_0' || key === 'y_0') given[key] = value * (own ? sizeOf(own) : metresPerUnit)
    else given[key] = value * (own ? inDegrees(sizeOf(own)) : degreesPerUnit)
  }
  // Older definitions of web mercator tell it from true Mercator by name alone.
  const pseudo =
    /^mercator/i.test(method) && /pseudomercator|webmercator|popularvis/.test(plainName(crs.values[0] ?? ''))
  const terms = termsFor(pseudo ? 'Mercator_Auxiliary_Sphere' : method, given)
  // Polar axes all point south or north, and mirror nothing.
  const westward = crs.children.some(({ keyword, values }) => keyword === 'AXIS' && /^west$/i.test(values[1] ?? ''))
  const mirrored = westward ? !terms?.axis : terms?.proj === 'krovak' && given.gamma === 0
  return mirrored ? { method: `${method} with westward axes`, terms: null } : { method, terms }
}
