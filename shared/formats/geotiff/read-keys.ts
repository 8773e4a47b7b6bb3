import { knownDatum } from '../../crs/epsg/datums'
import type { Crs } from '../../crs/crs'
import { parseCrs, systemOf } from '../../crs/parse'
import { UsageError } from '../../jobs/errors'
import { declaredCrs, sidecarCrs } from '../declared-crs'
import type { ReadRequest } from '../format'
import type { Placement } from '../raster/placement'
import type { Directory } from './read-directory'

/** The GeoKeys that have a number, by id. */
type Keys = Partial<Record<number, number>>

const KEY = {
  model: 1024,
  rasterType: 1025,
  geographic: 2048,
  datum: 2050,
  angleUnit: 2054,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridian: 2061,
  toWgs84: 2062,
  projected: 3072,
  projection: 3074,
  method: 3075,
  unit: 3076,
  unitSize: 3077,
}
const USER_DEFINED = 32767
const PROJECTED_MODEL = 1
const GEOGRAPHIC_MODEL = 2
const PIXEL_IS_POINT = 2
const DOUBLES_TAG = 34736

/** By GeoTIFF's number for each, its name in WKT. */
const METHODS: Partial<Record<number, string>> = {
  1: 'Transverse_Mercator',
  3: 'Hotine_Oblique_Mercator',
  7: 'Mercator_1SP',
  8: 'Lambert_Conformal_Conic_2SP',
  9: 'Lambert_Conformal_Conic_1SP',
  10: 'Lambert_Azimuthal_Equal_Area',
  11: 'Albers_Conic_Equal_Area',
  12: 'Azimuthal_Equidistant',
  13: 'Equidistant_Conic',
  14: 'Stereographic',
  15: 'Polar_Stereographic',
  16: 'Oblique_Stereographic',
  17: 'Equirectangular',
  18: 'Cassini_Soldner',
  19: 'Gnomonic',
  20: 'Miller_Cylindrical',
  21: 'Orthographic',
  22: 'Polyconic',
  23: 'Robinson',
  24: 'Sinusoidal',
  25: 'VanDerGrinten',
  26: 'New_Zealand_Map_Grid',
  27: 'Transverse_Mercator_South_Orientated',
  28: 'Cylindrical_Equal_Area',
  9815: 'Hotine_Oblique_Mercator_Azimuth_Center',
}
/** Writers differ in which key they use for a parameter. */
const PARAMETERS: Record<string, number[]> = {
  standard_parallel_1: [3078],
  standard_parallel_2: [3079],
  latitude_of_origin: [3081, 3085, 3089],
  central_meridian: [3095, 3080, 3084, 3088],
  scale_factor: [3092, 3093],
  azimuth: [3094],
  rectified_grid_angle: [3096],
  false_easting: [3082, 3086, 3090],
  false_northing: [3083, 3087, 3091],
}
const METRES: Partial<Record<number, number>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 }

/** Each key's values. Keys of text are left out. */
function keyValues(image: Directory): Map<number, number[]> {
  const [list, doubles] = [image.numbers('geoKeys'), image.numbers('geoDoubles')]
  const values = new Map<number, number[]>()
  for (let at = 4; at + 4 <= list.length; at += 4) {
    const [id, tag, count, value] = list.slice(at, at + 4)
    if (tag === 0) values.set(id, [value])
    else if (tag === DOUBLES_TAG) values.set(id, doubles.slice(value, value + Math.min(count, 7)))
  }
  return values
}

export function placementOf(image: Directory): Placement | null {
  const [matrix, scale, tie] = [
    image.numbers('transformation'),
    image.numbers('pixelScale'),
    image.numbers('tiePoints'),
  ]
  const half = keyValues(image).get(KEY.rasterType)?.[0] === PIXEL_IS_POINT ? 0.5 : 0
  if (scale.length >= 2 && tie.length >= 6) {
    const [col, row, , x, y] = tie
    return {
      origin: [x - (col + half) * scale[0], y + (row + half) * scale[1]],
      across: [scale[0], 0],
      down: [0, -scale[1]],
    }
  }
  if (matrix.length < 16) return null
  const [a, b, , x, d, e, , y] = matrix
  return { origin: [x - half * (a + b), y - half * (d + e)], across: [a, d], down: [b, e] }
}

export async function crsOf(image: Directory, request: ReadRequest): Promise<Crs | null> {
  const values = keyValues(image)
  const keys: Keys = Object.fromEntries([...values].map(([id, [first]]) => [id, first]))
  const citations = image.text('geoText')
  // ESRI and GDAL spell out in a citation what the keys cannot say.
  const spelled = /ESRI PE String = ([^|]+)/.exec(citations)?.[1]
  const model = keys[KEY.model]
  const projected =
    model !== GEOGRAPHIC_MODEL && (model === PROJECTED_MODEL || KEY.projected in keys || KEY.method in keys)
  if (!projected && model !== GEOGRAPHIC_MODEL) {
    // A user-defined model lists the geographic system that lies under its projection.
    if (spelled || (model === USER_DEFINED && KEY.geographic in keys))
      return declaredCrs([spelled ?? 'unknown'], request)
    if (!(KEY.geographic in keys)) return sidecarCrs(request)
  }

  const code = keys[projected ? KEY.projected : KEY.geographic]
  const listed = await listedCrs(code)
  const metres = METRES[keys[KEY.unit] ?? 0] ?? keys[KEY.unitSize]
  if (listed && !(projected && metres && Math.abs(metres / listed.metresPerUnit - 1) > 1e-7)) return listed
  const base = await geographicWkt(keys, values.get(KEY.toWgs84), citations)
  const built = base && projected ? projectedWkt(keys, base, metres ?? 1, citations) : base
  return declaredCrs([spelled, built ?? 'unknown'], request)
}

async function listedCrs(code: number | undefined): Promise<Crs | null> {
  if (!code || code === USER_DEFINED) return null
  try {
    return await parseCrs(String(code))
  } catch (error) {
    if (error instanceof UsageError) return null
    throw error
  }
}

async function geographicWkt(keys: Keys, shift: number[] | undefined, citations: string): Promise<string | null> {
  // The classic EPSG datums 6xxx go with the systems 4xxx.
  const datumCode = keys[KEY.datum] ?? 0
  const listed =
    (await listedCrs(keys[KEY.geographic])) ??
    (await listedCrs(datumCode > 6000 && datumCode < 7000 ? datumCode - 2000 : 0))
  const known = listed?.geographic ? systemOf(listed.definition) : null
  const a = known?.datum.semiMajorAxis ?? keys[KEY.semiMajorAxis]
  if (!a || ![undefined, 9102, 9122].includes(keys[KEY.angleUnit])) return null
  const b = keys[KEY.semiMinorAxis] ?? a
  const flattening = known?.datum.inverseFlattening ?? keys[KEY.inverseFlattening] ?? (a === b ? 0 : a / (a - b))
  const cited = /Datum = ([^|"]+)/.exec(citations)?.[1] ?? ''
  const datum = known?.datum.name ?? (knownDatum(cited) ? cited : 'unknown')
  return (
    `GEOGCS["${known?.name ?? datum}",DATUM["${datum}",SPHEROID["unnamed",${a},${flattening}]${shift ? `,TOWGS84[${shift.join(',')}]` : ''}],` +
    `PRIMEM["unnamed",${keys[KEY.primeMeridian] ?? known?.primeMeridian ?? 0}],UNIT["degree",0.0174532925199433]]`
  )
}

function projectedWkt(given: Keys, base: string, metres: number, citations: string): string | null {
  const keys = { ...utmKeys(given[KEY.projection] ?? 0, metres), ...given }
  const method = METHODS[keys[KEY.method] ?? 0]
  if (!method) return null
  const parameters = Object.entries(PARAMETERS).flatMap(([name, ids]) => {
    const value = ids.map((id) => keys[id]).find((found) => found !== undefined)
    return value === undefined ? [] : [`PARAMETER["${name}",${value}],`]
  })
  const cited = /^(?:PCS Name = )?([^|"=\n]+)\|/.exec(citations)?.[1] ?? 'unknown'
  const name = /^(unknown|unnamed)$/.test(cited) ? `Custom ${method.replaceAll('_', ' ')}` : cited
  return `PROJCS["${name}",${base},PROJECTION["${method}"],${parameters.join('')}UNIT["unit",${metres}]]`
}

/** EPSG numbers the UTM projections from 16001 in the north and from 16101 in the south. */
function utmKeys(code: number, metres: number): Keys {
  const zone = code % 100
  if (code < 16001 || code > 16160 || zone < 1 || zone > 60) return {}
  return {
    [KEY.method]: 1,
    3080: 6 * zone - 183,
    3081: 0,
    3082: 5e5 / metres,
    3083: code > 16100 ? 1e7 / metres : 0,
    3092: 0.9996,
  }
}
