import type { Crs } from '../../crs/crs'
import { knownDatum } from '../../crs/epsg/datums'
import { systemOf } from '../../crs/parse'
import { datumKey, type System, type Terms } from '../../crs/system'

type Parameter = [term: string, name: string, code: number]

const LATITUDE: Parameter = ['lat_0', 'Latitude of natural origin', 8801]
const LONGITUDE: Parameter = ['lon_0', 'Longitude of natural origin', 8802]
const OFFSETS: Parameter[] = [
  ['x_0', 'False easting', 8806],
  ['y_0', 'False northing', 8807],
]
const UNSCALED = [LATITUDE, LONGITUDE, ...OFFSETS]
const SCALED: Parameter[] = [LATITUDE, LONGITUDE, ['k_0', 'Scale factor at natural origin', 8805], ...OFFSETS]
const CONIC: Parameter[] = [
  ['lat_0', 'Latitude of false origin', 8821],
  ['lon_0', 'Longitude of false origin', 8822],
  ['lat_1', 'Latitude of 1st standard parallel', 8823],
  ['lat_2', 'Latitude of 2nd standard parallel', 8824],
  ['x_0', 'Easting at false origin', 8826],
  ['y_0', 'Northing at false origin', 8827],
]

/** EPSG's name, code and parameters for the common methods. */
const METHODS = new Map<unknown, [name: string, code: number, parameters: Parameter[]]>([
  ['tmerc', ['Transverse Mercator', 9807, SCALED]],
  ['merc', ['Mercator (variant A)', 9804, SCALED]],
  ['sterea', ['Oblique Stereographic', 9809, SCALED]],
  ['webmerc', ['Popular Visualisation Pseudo Mercator', 1024, UNSCALED]],
  ['laea', ['Lambert Azimuthal Equal Area', 9820, UNSCALED]],
  ['lcc', ['Lambert Conic Conformal (2SP)', 9802, CONIC]],
  ['aea', ['Albers Equal Area', 9822, CONIC]],
])

/** A whole definition, since PROJ refuses one that has only an id. Null for a projection that we cannot compute. */
export function projJson(crs: Crs): object | null {
  const system = systemOf(crs.definition)
  const { projection, unit } = system
  const identity = { name: crs.name, id: crs.epsg === null ? undefined : epsg(crs.epsg) }
  if (!projection) {
    const angle = { type: 'AngularUnit', name: unit.name, conversion_factor: (unit.size * Math.PI) / 180 }
    return { ...geographic(system, unit.size === 1 ? 'degree' : angle), ...identity }
  }
  if (!projection.terms) return null
  const length = unit.size === 1 ? 'metre' : { type: 'LinearUnit', name: unit.name, conversion_factor: unit.size }
  return {
    type: 'ProjectedCRS',
    ...identity,
    base_crs: geographic(system, 'degree'),
    conversion: { name: projection.method, ...conversionOf(projection.terms) },
    coordinate_system: {
      subtype: 'Cartesian',
      axis: [
        { name: 'Easting', abbreviation: 'E', direction: 'east', unit: length },
        { name: 'Northing', abbreviation: 'N', direction: 'north', unit: length },
      ],
    },
  }
}

function epsg(code: number): object {
  return { authority: 'EPSG', code }
}

function geographic({ datum, primeMeridian }: System, unit: string | object): object {
  const { semiMajorAxis, inverseFlattening } = datum
  const wgs84 = datumKey(datum.name) === 'wgs1984'
  const name = wgs84 ? 'World Geodetic System 1984' : (knownDatum(datum.name)?.name ?? datum.name)
  const figure = inverseFlattening
    ? { semi_major_axis: semiMajorAxis, inverse_flattening: inverseFlattening }
    : { radius: semiMajorAxis }
  return {
    type: 'GeographicCRS',
    name,
    datum: {
      type: 'GeodeticReferenceFrame',
      name,
      ellipsoid: { name: 'unknown', ...figure },
      prime_meridian: primeMeridian ? { name: 'unknown', longitude: primeMeridian } : undefined,
    },
    coordinate_system: {
      subtype: 'ellipsoidal',
      axis: [
        { name: 'Geodetic latitude', abbreviation: 'Lat', direction: 'north', unit },
        { name: 'Geodetic longitude', abbreviation: 'Lon', direction: 'east', unit },
      ],
    },
  }
}

function conversionOf(terms: Terms): object {
  const { proj, ...rest } = terms
  const given = Object.entries(rest).filter(([term, value]) => term !== 'k_0' || value !== 1)
  const [name, code = 0, parameters = []] = METHODS.get(proj) ?? []
  const exact =
    given.every(([term]) => parameters.some(([known]) => known === term)) && parameters.every(([term]) => term in terms)
  if (!name || !exact) {
    // PROJ's own way to name any projection.
    const words = given.map(([term, value]) => (value === true ? term : `${term}=${value}`))
    return { method: { name: ['PROJ', proj, ...words].join(' ') }, parameters: [] }
  }
  return {
    method: { name, id: epsg(code) },
    parameters: parameters.map(([term, label, id]) => {
      const unit = term === 'k_0' ? 'unity' : term.startsWith('l') ? 'degree' : 'metre'
      return { name: label, value: terms[term], unit, id: epsg(id) }
    }),
  }
}
