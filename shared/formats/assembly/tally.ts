// As ../features/tally.ts, whose figures these must match.
import { refuse } from './host'
import { fields, forgetFields } from './names'

/** In the order of `LIMITS_PASSED` in ../features/text-counter.ts. */
export const enum Limit {
  VERTICES,
  PARTS,
  ATTRIBUTES,
  FEATURES,
  FIELDS,
  FEATURE_PARTS,
  COORDINATE_ITEMS,
  OBJECT_ITEMS,
  OBJECT_BYTES,
  ROWS,
}

export const SLOT_BYTES = 8
export const TEXT_HEADER_BYTES = 20

const limits = memory.data(8 * (Limit.ROWS + 1), 8)

let features: i64 = 0
let parts: i64 = 0
let vertices: i64 = 0
let attributes: i64 = 0

/** Gives where to write the limits, as 64-bit integers in the order of `Limit`. */
export function startTally(): usize {
  features = parts = vertices = attributes = 0
  forgetFields()
  return limits
}

export function check(limit: Limit, count: i64): void {
  if (count > load<i64>(limits + 8 * limit)) refuse(limit, <f64>features)
}

export function isFirstFeature(): bool {
  return features == 0
}

export function addFeature(ownParts: i64, ownVertices: i64, attributeBytes: i64): void {
  // A ring may need one more vertex to close it.
  inline.always(check(Limit.VERTICES, (vertices += ownVertices + ownParts)))
  inline.always(check(Limit.PARTS, (parts += ownParts)))
  inline.always(check(Limit.ATTRIBUTES, (attributes += attributeBytes)))
  inline.always(check(Limit.FIELDS, fields))
  inline.always(check(Limit.ROWS, features + 1))
  inline.always(check(Limit.FEATURES, features + 1))
  features++
}
