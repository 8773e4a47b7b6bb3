import type { System } from '../system'
import { fingerprint } from './fingerprint'
import index from './fingerprints.json'

/** The code of the EPSG system that places every coordinate where this one does. */
export function identify(system: System): number | null {
  // A code would stand in for the definition, and so lose a shift of its own.
  if (system.projection?.terms === null || system.datum.toWgs84?.some(Boolean)) return null
  // One string, "fingerprint=code fingerprint=code …", loads far faster than an object with as many keys.
  const key = `${fingerprint(system)}=`
  const at = index.indexOf(key)
  return at < 0 ? null : Number.parseInt(index.slice(at + key.length, at + key.length + 6), 10)
}
