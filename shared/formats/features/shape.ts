import { LIMITS } from '../../jobs/limits'
import { Damage } from '../damage'
import type { FeatureCollector } from './collector'
import { FeatureSize } from './feature-size'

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

/** Radians. A chord of one degree strays from its arc by under 0.004% of the radius. */
const ARC_STEP = Math.PI / 180

export function checkNesting(nesting: number): void {
  if (nesting > LIMITS.geometryNesting)
    throw new Damage(`a geometry is nested more than ${LIMITS.geometryNesting} deep`)
}

function isSurface(type: ShapeType): boolean {
  return type === 'POLYGON' || type === 'CURVEPOLYGON' || type === 'TRIANGLE'
}

function isCurve(type: ShapeType): boolean {
  return type === 'LINESTRING' || type === 'CIRCULARSTRING' || type === 'COMPOUNDCURVE'
}

/** Whether its vertices are known only once its arcs have been drawn. */
export function isCurved(type: ShapeType): boolean {
  return type === 'CIRCULARSTRING' || type === 'COMPOUNDCURVE' || type === 'CURVEPOLYGON'
}

export function addShape(collector: FeatureCollector, shape: Shape, size = new FeatureSize()): void {
  const { type, xy = [], parts = [] } = shape
  if (type === 'POINT') {
    // Binary formats write an empty point as NaN, NaN.
    if (!xy.every(Number.isNaN)) collector.addPart('point', xy)
  } else if (isCurve(type)) collector.addPart('line', verticesOf(shape, size))
  else if (isSurface(type)) for (const ring of parts) collector.addPart('polygon', verticesOf(ring, size))
  else for (const part of parts) addShape(collector, part, size)
}

function verticesOf({ type, xy = [], parts = [] }: Shape, size: FeatureSize): number[] {
  if (type === 'COMPOUNDCURVE') return parts.flatMap((part, index) => verticesOf(part, size).slice(index > 0 ? 2 : 0))
  if (type !== 'CIRCULARSTRING') return xy
  const arcs: Arc[] = []
  for (let i = 0; i + 6 <= xy.length; i += 4) {
    const arc = arcThrough(xy.slice(i, i + 6))
    size.addVertices(arc.steps)
    arcs.push(arc)
  }
  const vertices = xy.slice(0, 2)
  arcs.forEach(({ x, y, radius, start, sweep, steps }, index) => {
    for (let step = 1; step < steps; step++) {
      const angle = start + (sweep * step) / steps
      vertices.push(x + radius * Math.cos(angle), y + radius * Math.sin(angle))
    }
    vertices.push(xy[4 * index + 4], xy[4 * index + 5])
  })
  return vertices
}

/** Round the centre `x`, `y`, in radians, drawn as `steps` chords. */
type Arc = Record<'x' | 'y' | 'radius' | 'start' | 'sweep' | 'steps', number>

/** From the first point through the second to the third. */
function arcThrough([x0, y0, x1, y1, x2, y2]: number[]): Arc {
  const [ax, ay, bx, by] = [x1 - x0, y1 - y0, x2 - x0, y2 - y0]
  const [aa, bb, cross] = [ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx]
  const circle = bb === 0
  // Points in line give two chords that meet at the second.
  if (!circle && !(Math.abs(cross) > 1e-9 * bb)) return { x: x1, y: y1, radius: 0, start: 0, sweep: 0, steps: 2 }
  // The centre, relative to the first point.
  const cx = circle ? ax / 2 : (by * aa - ay * bb) / (2 * cross)
  const cy = circle ? ay / 2 : (ax * bb - bx * aa) / (2 * cross)
  const start = Math.atan2(-cy, -cx)
  let sweep = Math.atan2(by - cy, bx - cx) - start
  if (circle) sweep = 2 * Math.PI
  else if (sweep * cross < 0) sweep += 2 * Math.PI * Math.sign(cross)
  // A sweep that is not a number still takes a step, so that the feature is reported as not finite.
  const steps = Number.isNaN(sweep) ? 2 : Math.ceil(Math.abs(sweep) / ARC_STEP)
  return { x: x0 + cx, y: y0 + cy, radius: Math.hypot(cx, cy), start, sweep, steps }
}
