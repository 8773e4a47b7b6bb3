import { linearUnit, type Datum, type System, type Terms } from './system'

const ELLIPSOIDS: ReadonlyMap<string, [semiMajorAxis: number, inverseFlattening: number]> = new Map([
  ['WGS84', [6378137, 298.257223563]],
  ['GRS80', [6378137, 298.257222101]],
  ['WGS72', [6378135, 298.26]],
  ['GRS67', [6378160, 298.247167427]],
  ['airy', [6377563.396, 299.3249646]],
  ['mod_airy', [6377340.189, 299.3249646]],
  ['aust_SA', [6378160, 298.25]],
  ['bessel', [6377397.155, 299.1528128]],
  ['bess_nam', [6377483.865, 299.1528128]],
  ['clrk66', [6378206.4, 294.9786982139]],
  ['clrk80', [6378249.145, 293.4663]],
  ['clrk80ign', [6378249.2, 293.4660212936]],
  ['evrst30', [6377276.345, 300.8017]],
  ['evrstSS', [6377298.556, 300.8017]],
  ['helmert', [6378200, 298.3]],
  ['intl', [6378388, 297]],
  ['krass', [6378245, 298.3]],
  ['sphere', [6370997, 0]],
])
const DATUMS: ReadonlyMap<string, [name: string, ellipsoid: string]> = new Map([
  ['WGS84', ['WGS_1984', 'WGS84']],
  ['NAD83', ['North_American_Datum_1983', 'GRS80']],
  ['NAD27', ['North_American_Datum_1927', 'clrk66']],
  ['OSGB36', ['OSGB_1936', 'airy']],
  ['potsdam', ['Deutsches_Hauptdreiecksnetz', 'bessel']],
  ['nzgd49', ['New_Zealand_Geodetic_Datum_1949', 'intl']],
  ['GGRS87', ['Greek_Geodetic_Reference_System_1987', 'GRS80']],
  ['ire65', ['TM65', 'mod_airy']],
])
const METRES = new Map([
  ['m', 1],
  ['km', 1000],
  ['ft', 0.3048],
  ['us-ft', 1200 / 3937],
])
const MERIDIANS = new Map([
  ['greenwich', 0],
  ['paris', 2.33722917],
  ['ferro', -17.6666666666667],
])
const NOT_PROJECTION = /^(ellps|datum|a|b|R|rf|f|towgs84|nadgrids|geoidgrids|v?units|to_meter|pm|no_defs|wktext|type)$/

/** Null where the text names no projection, or an ellipsoid, datum or unit that we do not know. */
export function readProjString(text: string): System | null {
  const given: Partial<Record<string, string>> = {}
  for (const [, key, value = ''] of text.matchAll(/(?:^|\s)\+?(\w+)(?:=(\S+))?/g)) given[key] = value
  const datum = readDatum(given)
  const metres = Number(given.to_meter ?? METRES.get(given.units ?? 'm'))
  const primeMeridian = MERIDIANS.get(given.pm ?? 'greenwich') ?? Number(given.pm)
  if (!given.proj || !datum) return null
  const common = { epsg: null, datum, primeMeridian }
  if (/^(longlat|latlong|lonlat|latlon)$/.test(given.proj)) {
    return { ...common, name: 'Custom longitude and latitude', projection: null, unit: { name: 'degree', size: 1 } }
  }

  let terms: Terms = { lat_0: 0, lon_0: 0, k_0: 1, x_0: 0, y_0: 0 }
  for (const [key, value = ''] of Object.entries(given)) {
    // Any other value must be a number: one that is not, such as degrees and minutes, becomes NaN and is refused.
    const parsed = key === 'proj' || key === 'axis' || key === 'sweep' ? value : value === '' || Number(value)
    if (!NOT_PROJECTION.test(key)) terms[key === 'k' ? 'k_0' : key] = parsed
  }
  if (given.proj === 'utm') {
    const zone = Number(given.zone)
    if (!(zone >= 1 && zone <= 60)) return null
    terms = { proj: 'tmerc', lat_0: 0, lon_0: 6 * zone - 183, k_0: 0.9996, x_0: 5e5, y_0: terms.south ? 1e7 : 0 }
  }
  if (terms.lat_ts === 0) delete terms.lat_ts
  if (given.proj === 'merc' && given.nadgrids === '@null' && datum.inverseFlattening === 0) terms.proj = 'webmerc'
  const projection = { method: given.proj, terms }
  return { ...common, name: `Custom ${given.proj} projection`, projection, unit: linearUnit('unit', metres) }
}

function readDatum(given: Partial<Record<string, string>>): Datum | null {
  const named = DATUMS.get(given.datum ?? '')
  const ellipsoid = ELLIPSOIDS.get(given.ellps ?? named?.[1] ?? 'WGS84')
  if (!ellipsoid || (given.datum && !named)) return null
  let [a, inverseFlattening] = ellipsoid
  if (given.R ?? given.a) {
    a = Number(given.R ?? given.a)
    if (given.R || !(given.ellps ?? named)) inverseFlattening = 0
  }
  if (given.rf) inverseFlattening = Number(given.rf)
  else if (given.f) inverseFlattening = 1 / Number(given.f)
  else if (given.b) inverseFlattening = a / (a - Number(given.b))
  return {
    name: named?.[0] ?? 'unknown',
    semiMajorAxis: a,
    inverseFlattening: inverseFlattening === Infinity ? 0 : inverseFlattening,
    toWgs84: given.towgs84?.split(',').map(Number) ?? null,
  }
}

/** The system as PROJ writes it, with `shift` as its way to WGS 84. */
export function writeProjString({ datum, primeMeridian, projection, unit }: System, shift: number[] | null): string {
  const { semiMajorAxis: a, inverseFlattening: rf } = datum
  const terms: Terms = {
    proj: 'longlat',
    ...projection?.terms,
    ...(rf === 0 ? { a, b: a } : { a, rf }),
    ...(shift && { towgs84: shift.join(',') }),
    ...(primeMeridian !== 0 && { pm: primeMeridian }),
    ...(projection && { to_meter: unit.size }),
  }
  return Object.entries(terms)
    .map(([key, value]) => (value === true ? `+${key}` : `+${key}=${value}`))
    .join(' ')
}
