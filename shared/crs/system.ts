/** PROJ's parameters, in degrees and metres. A flag is `true`. */
export type Terms = Record<string, number | string | true>

export interface Datum {
  name: string
  /** Metres. */
  semiMajorAxis: number
  /** Zero for a sphere. */
  inverseFlattening: number
  /** The Helmert shift that the definition itself states, as in PROJ's `towgs84`. */
  toWgs84: number[] | null
}

export interface Projection {
  /** As the definition names it. */
  method: string
  /** Null for a method that we cannot compute. */
  terms: Terms | null
}

/** What a definition means, whichever dialect it was written in. */
export interface System {
  name: string
  /** The code that the definition gives itself. */
  epsg: number | null
  datum: Datum
  /** Degrees east of Greenwich. */
  primeMeridian: number
  /** Null for longitude and latitude. */
  projection: Projection | null
  /** `size` is in metres, or in degrees without a projection. */
  unit: { name: string; size: number }
}

/** Dialects differ in the case, spacing and punctuation of names. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '')
}

export function datumKey(name: string): string {
  const key = plainName(name.replace(/^D_| ensemble$/g, '').replace('+', 'plus'))
  return key === 'worldgeodeticsystem1984' || key === 'wgs84' ? 'wgs1984' : key
}

const UNITS: readonly [name: string, metres: number][] = [
  ['metre', 1],
  ['kilometre', 1000],
  ['foot', 0.3048],
  ['US survey foot', 1200 / 3937],
]

export function linearUnit(name: string, size: number): System['unit'] {
  const known = UNITS.find(([, metres]) => Math.abs(size / metres - 1) < 1e-7)
  return known ? { name: known[0], size: known[1] } : { name, size }
}
