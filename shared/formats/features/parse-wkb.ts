import { viewOf } from '../bytes'
import { Damage } from '../damage'
import { FeatureSize } from './feature-size'
import { checkNesting, SHAPE_TYPES, type Shape } from './shape'

/** PostGIS marks these in the type's top bits, where ISO adds 1000 for Z, 2000 for M and 3000 for both. */
const HAS_Z = 0x80000000
const HAS_M = 0x40000000
export const HAS_SRID = 0x20000000
export const TYPE_BITS = 0x0fffffff

/** How many of Z and M a type has. */
export function extraOrdinates(flags: number): number {
  return Math.ceil(Math.floor((flags & TYPE_BITS) / 1000) / 2) || Number(!!(flags & HAS_Z)) + Number(!!(flags & HAS_M))
}

/** Reads ISO or PostGIS well-known binary, without its Z and M. */
export function parseWkb(bytes: Uint8Array): { shape: Shape; srid?: number } {
  const view = viewOf(bytes)
  let at = 0
  let srid: number | undefined
  const size = new FeatureSize()
  const needs = (length: number): void => {
    if (at + length > bytes.length) throw new Damage('a geometry claims more than it holds')
  }

  function readShape(nesting: number): Shape {
    checkNesting(nesting)
    const little = view.getUint8(at++) === 1
    const word = (): number => view.getUint32((at += 4) - 4, little)
    const flags = word()
    const code = flags & TYPE_BITS
    const type = SHAPE_TYPES[code % 1000]
    if (!type || code >= 4000) throw new Damage(`a geometry has the unknown type ${code}`)
    if (flags & HAS_SRID) srid = word()
    const extras = extraOrdinates(flags)
    const vertices = (count: number): number[] => {
      needs(16 * count)
      size.addVertices(count)
      const xy: number[] = []
      for (; count > 0; count--, at += 16 + 8 * extras)
        xy.push(view.getFloat64(at, little), view.getFloat64(at + 8, little))
      return xy
    }
    if (type === 'POINT') return { type, xy: vertices(1) }
    if (type === 'LINESTRING' || type === 'CIRCULARSTRING') return { type, xy: vertices(word()) }
    const bareRings = type === 'POLYGON' || type === 'TRIANGLE'
    const parts: Shape[] = []
    const partCount = word()
    needs(4 * partCount)
    size.addParts(partCount)
    for (let part = 0; part < partCount; part++) {
      parts.push(bareRings ? { type: 'LINESTRING', xy: vertices(word()) } : readShape(nesting + 1))
    }
    return { type, parts }
  }

  const shape = readShape(0)
  return { shape, srid }
}
