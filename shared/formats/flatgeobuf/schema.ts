import type { Field, Value } from '../../vector/attribute-table'
import { exactInteger } from '../features/properties'

/** Field numbers in the format's schema. */
export const HEADER = { geometryType: 2, columns: 7, featureCount: 8, indexNodeSize: 9, crs: 10 }
export const CRS = { organization: 0, code: 1, wkt: 4 }
export const COLUMN = { name: 0, type: 1 }
export const FEATURE = { geometry: 0, properties: 1 }
export const GEOMETRY = { ends: 0, xy: 1, type: 6, parts: 7 }

/** By column type. After these come text, JSON, date and time, and binary, each with its length first. */
export const FIXED_TYPES: readonly [Field['type'], width: number, (view: DataView, at: number) => Value][] = [
  ['integer', 1, (view, at) => view.getInt8(at)],
  ['integer', 1, (view, at) => view.getUint8(at)],
  ['boolean', 1, (view, at) => view.getUint8(at) !== 0],
  ['integer', 2, (view, at) => view.getInt16(at, true)],
  ['integer', 2, (view, at) => view.getUint16(at, true)],
  ['integer', 4, (view, at) => view.getInt32(at, true)],
  ['integer', 4, (view, at) => view.getUint32(at, true)],
  ['integer', 8, (view, at) => exactInteger(view.getBigInt64(at, true))],
  ['integer', 8, (view, at) => exactInteger(view.getBigUint64(at, true))],
  ['real', 4, (view, at) => view.getFloat32(at, true)],
  ['real', 8, (view, at) => view.getFloat64(at, true)],
]
export const DATE_TIME = 13
export const BINARY = 14
