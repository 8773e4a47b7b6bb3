import { Damage } from '../damage'
import type { FeatureCollector } from './collector'

/** The Simple Features types. A type's index here is its code in WKB and in FlatGeobuf. */
export const SHAPE_TYPES = [
  'GEOMETRY',
  'POINT',
  'LINESTRING',
  'POLYGON',
  'MULTIPOINT',
  'MULTILINESTRING',
  'MULTIPOLYGON',
  'GEOMETRYCOLLECTION',
  'CIRCULARSTRING',
  'COMPOUNDCURVE',
  'CURVEPOLYGON',
  'MULTICURVE',
  'MULTISURFACE',
  'CURVE',
  'SURFACE',
  'POLYHEDRALSURFACE',
  'TIN',
  'TRIANGLE',
] as const

export type ShapeType = (typeof SHAPE_TYPES)[number]

/** A point, line or string of arcs has `xy`, interleaved. Any other shape has `parts`. */
export interface Shape {
  type: ShapeType
  xy?: number[]
  parts?: Shape[]
}

/** How deep collections may lie within collections. */
export const MAX_NESTING = 32
/** Radians. A chord of one degree strays from its arc by under 0.004% of the radius. */
const ARC_STEP = Math.PI / 180

export function checkNesting(nesting: number): void {
  if (nesting > MAX_NESTING) throw new Damage(`a geometry is nested more than ${MAX_NESTING} deep`)
}

export function isSurface(type: ShapeType): boolean {
  return type === 'POLYGON' || type === 'CURVEPOLYGON' || type === 'TRIANGLE'
}

export function isCurve(type: ShapeType): boolean {
  return type === 'LINESTRING' || type === 'CIRCULARSTRING' || type === 'COMPOUNDCURVE'
}

export function addShape(collector: FeatureCollector, shape: Shape): void {
  const { type, xy = [], parts = [] } = shape
  if (type === 'POINT') {
    // Binary formats write an empty point as NaN, NaN.
    if (!xy.every(Number.isNaN)) collector.addPart('point', xy)
  } else if (isCurve(type)) collector.addPart('line', verticesOf(shape))
  else if (isSurface(type)) for (const ring of parts) collector.addPart('polygon', verticesOf(ring))
  else for (const part of parts) addShape(collector, part)
}

function verticesOf({ type, xy = [], parts = [] }: Shape): number[] {
  if (type === 'COMPOUNDCURVE') return parts.flatMap((part, index) => verticesOf(part).slice(index > 0 ? 2 : 0))
  if (type !== 'CIRCULARSTRING') return xy
  const vertices = xy.slice(0, 2)
  for (let i = 0; i + 6 <= xy.length; i += 4) addArc(vertices, xy.slice(i, i + 6))
  return vertices
}

/** Adds the arc from the first point through the second to the third, without the first. */
function addArc(vertices: number[], [x0, y0, x1, y1, x2, y2]: number[]): void {
  const [ax, ay, bx, by] = [x1 - x0, y1 - y0, x2 - x0, y2 - y0]
  const [aa, bb, cross] = [ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx]
  const circle = bb === 0
  if (circle || Math.abs(cross) > 1e-9 * bb) {
    // The centre, relative to the first point.
    const cx = circle ? ax / 2 : (by * aa - ay * bb) / (2 * cross)
    const cy = circle ? ay / 2 : (ax * bb - bx * aa) / (2 * cross)
    const radius = Math.hypot(cx, cy)
    const start = Math.atan2(-cy, -cx)
    let sweep = Math.atan2(by - cy, bx - cx) - start
    if (circle) sweep = 2 * Math.PI
    else if (sweep * cross < 0) sweep += 2 * Math.PI * Math.sign(cross)
    const steps = Math.ceil(Math.abs(sweep) / ARC_STEP)
    for (let step = 1; step < steps; step++) {
      const angle = start + (sweep * step) / steps
      vertices.push(x0 + cx + radius * Math.cos(angle), y0 + cy + radius * Math.sin(angle))
    }
  } else vertices.push(x1, y1)
  vertices.push(x2, y2)
}
