import { LIMITS } from '../../jobs/limits'
import { Damage } from '../damage'
import { addedByPiece, arcAt, type Arc } from './arcs'
import type { FeatureCollector } from './collector'
import { FeatureSize } from './feature-size'
import type { Tally } from './tally'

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
    const arc = arcAt(xy, i)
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

/** Tallies what `addShape` would add, without drawing the arcs. */
export function countShape(tally: Tally, shape: Shape, size = new FeatureSize()): void {
  const { type, xy = [], parts = [] } = shape
  if (type === 'POINT') tally.addPart(xy.every(Number.isNaN) ? 0 : xy.length >> 1)
  else if (isCurve(type)) tally.addPart(vertexCount(shape, size))
  else for (const part of parts) countShape(tally, part, size)
}

function vertexCount({ type, xy = [], parts = [] }: Shape, size: FeatureSize): number {
  if (type === 'COMPOUNDCURVE') {
    return parts.reduce((sum, part, index) => sum + addedByPiece(vertexCount(part, size), index), 0)
  }
  if (type !== 'CIRCULARSTRING' || xy.length === 0) return xy.length >> 1
  let chords = 0
  for (let i = 0; i + 6 <= xy.length; i += 4) chords += arcAt(xy, i).steps
  size.addVertices(chords)
  return chords + 1
}
