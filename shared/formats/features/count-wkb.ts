import { LIMITS } from '../../jobs/limits'
import { extraOrdinates, HAS_SRID, TYPE_BITS } from './parse-wkb'
import { isCurved, SHAPE_TYPES } from './shape'
import type { Tally } from './tally'

/**
 * Counts the parts of well-known binary from its headers, and gives the position after it. It gives up, with a
 * position past `end`, at damage and at curves, whose vertices are known only once they are made.
 */
export function countWkb(view: DataView, at: number, end: number, tally: Tally, nesting = 0): number {
  if (at + 9 > end || nesting > LIMITS.geometryNesting) return end + 1
  const little = view.getUint8(at) === 1
  const flags = view.getUint32(at + 1, little)
  const type = SHAPE_TYPES[(flags & TYPE_BITS) % 1000]
  const vertexBytes = 16 + 8 * extraOrdinates(flags)
  at += flags & HAS_SRID ? 9 : 5
  if (!type || isCurved(type) || at + 4 > end) return end + 1
  if (type === 'POINT') {
    if (at + vertexBytes <= end && !Number.isNaN(view.getFloat64(at, little))) tally.addPart(1)
    return at + vertexBytes
  }
  const isBare = type === 'LINESTRING' || type === 'POLYGON' || type === 'TRIANGLE'
  let parts = 1
  if (type !== 'LINESTRING') parts = view.getUint32((at += 4) - 4, little)
  for (; parts > 0 && at + 4 <= end; parts--) {
    if (isBare) {
      const vertices = view.getUint32(at, little)
      at += 4 + vertices * vertexBytes
      if (at <= end) tally.addPart(vertices)
    } else at = countWkb(view, at, end, tally, nesting + 1)
  }
  return at
}
