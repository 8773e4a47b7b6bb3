import { datumKey, type System } from '../system'

/**
 * Eight characters that stand for all that places a coordinate: datum, ellipsoid, projection and unit, each to about
 * a centimetre. Names other than the datum's play no part.
 */
export function fingerprint({ datum, primeMeridian, projection, unit }: System): string {
  const rounded = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0
  const terms = Object.entries(projection?.terms ?? {})
    .map(([key, value]) => `${key}=${typeof value === 'number' ? rounded(value, /^[xy]_0$/.test(key) ? 2 : 7) : value}`)
    .sort()
  const shape = [rounded(datum.semiMajorAxis, 2), rounded(datum.inverseFlattening, 4), rounded(primeMeridian, 7)]
  const text = [datumKey(datum.name), ...shape, rounded(unit.size, 9), ...terms].join(' ')
  // Two multiplicative hashes, of which 20 bits each are kept.
  let first = 0x811c9dc5
  let second = 0
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193)
    second = Math.imul(second ^ (second >>> 15) ^ text.charCodeAt(i), 0x5bd1e995)
  }
  return [first, second].map((hash) => (hash >>> 12).toString(32).padStart(4, '0')).join('')
}
