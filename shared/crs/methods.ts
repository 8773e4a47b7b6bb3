import { plainName, type Terms } from './system'

/** PROJ's name for each method, then its names in OGC WKT 1, and in ESRI's dialect and WKT 2 where they differ. */
export const METHODS: Record<string, string[]> = {
  aea: ['Albers_Conic_Equal_Area', 'Albers', 'Albers Equal Area'],
  aeqd: ['Azimuthal_Equidistant', 'Modified Azimuthal Equidistant'],
  bonne: ['Bonne'],
  cass: ['Cassini_Soldner', 'Cassini'],
  cea: ['Cylindrical_Equal_Area', 'Behrmann', 'Lambert Cylindrical Equal Area'],
  eck6: ['Eckert_VI'],
  eqc: ['Equirectangular', 'Plate_Carree', 'Equidistant_Cylindrical'],
  eqdc: ['Equidistant_Conic'],
  eqearth: ['Equal_Earth'],
  gnom: ['Gnomonic'],
  krovak: ['Krovak', 'Krovak (North Orientated)'],
  laea: ['Lambert_Azimuthal_Equal_Area'],
  lcc: [
    'Lambert_Conformal_Conic_2SP',
    'Lambert_Conformal_Conic_1SP',
    'Lambert_Conformal_Conic',
    'Lambert Conic Conformal (1SP)',
    'Lambert Conic Conformal (2SP)',
  ],
  merc: ['Mercator_1SP', 'Mercator_2SP', 'Mercator', 'Mercator (variant A)', 'Mercator (variant B)'],
  mill: ['Miller_Cylindrical'],
  moll: ['Mollweide'],
  nzmg: ['New_Zealand_Map_Grid'],
  omerc: [
    'Hotine_Oblique_Mercator_Azimuth_Center',
    'Hotine_Oblique_Mercator',
    'Hotine_Oblique_Mercator_Azimuth_Natural_Origin',
    'Rectified_Skew_Orthomorphic_Natural_Origin',
    'Rectified_Skew_Orthomorphic_Center',
    'Hotine Oblique Mercator (variant A)',
    'Hotine Oblique Mercator (variant B)',
  ],
  ortho: ['Orthographic'],
  poly: ['Polyconic', 'American Polyconic'],
  robin: ['Robinson'],
  sinu: ['Sinusoidal'],
  stere: [
    'Stereographic',
    'Polar_Stereographic',
    'Stereographic_North_Pole',
    'Stereographic_South_Pole',
    'Polar Stereographic (variant A)',
    'Polar Stereographic (variant B)',
  ],
  sterea: ['Oblique_Stereographic', 'Double_Stereographic'],
  tmerc: ['Transverse_Mercator', 'Gauss_Kruger', 'Transverse_Mercator_South_Orientated'],
  vandg: ['VanDerGrinten', 'Van_der_Grinten_I'],
  webmerc: ['Mercator_Auxiliary_Sphere', 'Popular Visualisation Pseudo Mercator'],
}

/** Likewise for parameters. */
export const PARAMETERS: Record<string, string[]> = {
  lat_0: [
    'latitude_of_origin',
    'latitude_of_center',
    'Latitude of natural origin',
    'Latitude of false origin',
    'Latitude of projection centre',
  ],
  lon_0: [
    'central_meridian',
    'longitude_of_center',
    'longitude_of_origin',
    'Longitude of natural origin',
    'Longitude of false origin',
    'Longitude of projection centre',
  ],
  lat_1: ['standard_parallel_1', 'Latitude of 1st standard parallel', 'Latitude of standard parallel'],
  lat_2: ['standard_parallel_2', 'Latitude of 2nd standard parallel'],
  alpha: ['azimuth', 'Azimuth of initial line', 'Azimuth at projection centre'],
  gamma: ['rectified_grid_angle', 'XY_Plane_Rotation', 'Angle from Rectified to Skew Grid'],
  k_0: [
    'scale_factor',
    'Scale factor at natural origin',
    'Scale factor on initial line',
    'Scale factor at projection centre',
    'Scale factor on pseudo standard parallel',
  ],
  x_0: ['false_easting', 'Easting at false origin', 'Easting at projection centre'],
  y_0: ['false_northing', 'Northing at false origin', 'Northing at projection centre'],
}

export function keyNamed(table: Record<string, string[]>, name: string): string | undefined {
  const plain = plainName(name)
  return Object.keys(table).find((key) => table[key].some((known) => plainName(known) === plain))
}

function bearing(degrees: number): number {
  return degrees < 0 ? degrees + 360 : degrees
}

/** One spelling of a projection for all dialects, so that equal projections have equal terms. */
export function termsFor(method: string, given: Partial<Record<string, number>>): Terms | null {
  const proj = keyNamed(METHODS, method)
  if (!proj) return null
  const name = plainName(method)
  const { lat_0 = 0, lon_0 = 0, k_0 = 1, x_0 = 0, y_0 = 0, lat_1, lat_2 } = given
  const alpha = bearing(given.alpha ?? 0)
  const gamma = bearing(given.gamma ?? alpha)
  const terms = { proj, lat_0, lon_0, k_0, x_0, y_0 }
  switch (proj) {
    case 'aea':
    case 'eqdc':
    case 'lcc': {
      const parallels = [lat_1 ?? lat_0, lat_2 ?? lat_1 ?? lat_0]
      return { ...terms, lat_1: Math.min(...parallels), lat_2: Math.max(...parallels) }
    }
    case 'bonne':
      return { ...terms, lat_1: lat_1 ?? lat_0 }
    case 'cea':
    case 'eqc':
    case 'merc': {
      const lat_ts = name === 'behrmann' ? 30 : lat_1
      return lat_ts ? { ...terms, lat_ts } : terms
    }
    case 'stere': {
      const lat_ts = lat_1 ?? lat_0
      if (name === 'stereographic') return terms
      return { ...terms, lat_0: lat_ts < 0 ? -90 : 90, ...(Math.abs(lat_ts) !== 90 && { lat_ts }) }
    }
    case 'omerc':
      if (!/center$|variantb$/.test(name)) return { ...terms, lonc: lon_0, alpha, gamma, no_uoff: true }
      return alpha === 90 && gamma === 90 ? { ...terms, proj: 'somerc' } : { ...terms, lonc: lon_0, alpha, gamma }
    default:
      return name.endsWith('southorientated') ? { ...terms, axis: 'wsu' } : terms
  }
}
