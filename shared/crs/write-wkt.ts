import { METHODS, PARAMETERS } from './methods'
import { writeProjString } from './proj-string'
import type { System, Terms } from './system'

/** OGC WKT 1, which .prj files and GeoPackages hold. Null for a projection that we cannot compute. */
export function writeWkt(system: System): string | null {
  const { name, datum, primeMeridian, projection, unit } = system
  const shift = datum.toWgs84 ? `,TOWGS84[${[...datum.toWgs84, 0, 0, 0, 0].slice(0, 7).join(',')}]` : ''
  const angle = projection ? { name: 'degree', size: 1 } : unit
  const base =
    `GEOGCS[${quoted(projection ? datum.name : name)},DATUM[${quoted(datum.name)},` +
    `SPHEROID["unknown",${datum.semiMajorAxis},${datum.inverseFlattening}]${shift}],` +
    `PRIMEM["${primeMeridian ? 'unknown' : 'Greenwich'}",${primeMeridian}],` +
    `UNIT[${quoted(angle.name)},${(angle.size * Math.PI) / 180}]]`
  if (!projection) return base
  if (!projection.terms) return null
  const start = `PROJCS[${quoted(name)},${base}`
  const length = `UNIT[${quoted(unit.name)},${unit.size}]`
  const method = methodOf(projection.terms)
  if (!method) {
    // GDAL's own way to carry what WKT 1 has no words for.
    return `${start},PROJECTION["custom_proj4"],${length},EXTENSION["PROJ4",${quoted(writeProjString(system, datum.toWgs84))}]]`
  }
  const parameters = Object.entries(projection.terms).flatMap(([key, value]) => {
    if (key === 'proj' || (key === 'k_0' && value === 1)) return []
    return `PARAMETER["${PARAMETERS[key][0]}",${Number(value) / (key === 'x_0' || key === 'y_0' ? unit.size : 1)}]`
  })
  return `${start},PROJECTION["${method}"],${parameters.join(',')},${length}]`
}

/** The method's name, where its parameters go into WKT one for one. */
function methodOf(terms: Terms): string | undefined {
  const proj = String(terms.proj)
  if (!Object.keys(terms).every((key) => key === 'proj' || Object.hasOwn(PARAMETERS, key))) return undefined
  if (['aea', 'eqdc', 'lcc'].includes(proj) && (terms.lat_2 === undefined || terms.k_0 !== 1)) return undefined
  return Object.hasOwn(METHODS, proj) && !['krovak', 'omerc', 'webmerc'].includes(proj) ? METHODS[proj][0] : undefined
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`
}
