import { EARTH_RADIUS } from './crs'
import { datumKey, type Datum } from './system'

export interface Shifts {
  /** Each datum's way to WGS 84; null where it needs none or none is known. */
  from: number[] | null
  to: number[] | null
  warnings: string[]
}

interface Resolved {
  /** Equal for two spellings of one datum. */
  identity: string
  shift: number[] | null
  warning?: string
}

export async function shiftsBetween(fromDatum: Datum, toDatum: Datum): Promise<Shifts> {
  const [from, to] = [await resolve(fromDatum), await resolve(toDatum)]
  if (from.identity === to.identity) return { from: null, to: null, warnings: [] }
  return { from: from.shift, to: to.shift, warnings: [from, to].flatMap(({ warning }) => warning ?? []) }
}

async function resolve({ name, semiMajorAxis, inverseFlattening, toWgs84 }: Datum): Promise<Resolved> {
  if (datumKey(name) === 'wgs1984' && !toWgs84) return { identity: 'wgs1984', shift: null }
  const known = (await import('./epsg/datums')).knownDatum(name)
  const shift = toWgs84 ?? known?.shift
  const identity = `${known?.name ?? datumKey(name)} ${Math.round(semiMajorAxis)} ${shift?.join(',')}`
  // Datums on the ellipsoid of WGS 84 are, unless listed otherwise, within a metre or two of it. Spheres have no shift.
  const modern = Math.abs(semiMajorAxis - EARTH_RADIUS) < 1 || inverseFlattening === 0
  if (modern && !shift?.some(Boolean)) return { identity, shift: null }
  const label = known?.name ?? name
  if (!shift) {
    const warning = `No shift is known for the datum "${label}", so none was applied. Positions may be off by hundreds of metres.`
    return { identity, shift: null, warning }
  }
  if (toWgs84 || !known || known.accuracy <= 1) return { identity, shift }
  const size = known.accuracy > 100 ? 'tens of metres' : `about ${known.accuracy} m`
  const warning = `The shift for the datum "${label}" is approximate. Positions may be off by ${size}, and by more outside its main area.`
  return { identity, shift, warning }
}
