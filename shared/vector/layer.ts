import type { Crs } from '../crs/crs'
import type { Bounds } from '../grid/bounds'
import type { AttributeTable } from './attribute-table'

export type GeometryType = 'polygon' | 'line' | 'point'

/**
 * Features of one type, in three flat arrays:
 *
 *     feature f owns the parts    featureStarts[f] .. featureStarts[f + 1]
 *     part p    owns the vertices partStarts[p]    .. partStarts[p + 1]
 *     vertex v  is                coordinates[2v], coordinates[2v + 1]
 *
 * A part is a ring, a line or a group of points. Every coordinate is finite. A ring repeats its first vertex at its
 * end, may wind either way, and combines even-odd with its feature's other rings. A feature may have no parts.
 */
export interface Geometry {
  type: GeometryType
  coordinates: Float64Array
  partStarts: Uint32Array
  featureStarts: Uint32Array
}

export interface TextEncoding {
  name: string
  source: 'option' | 'cpg' | 'language-byte' | 'detected'
}

export interface VectorLayer {
  kind: 'vector'
  name: string
  geometry: Geometry
  /** Null when no feature has a vertex. */
  bounds: Bounds | null
  crs: Crs | null
  table: AttributeTable
  /** How the attributes' text was decoded, for formats that leave it open. */
  encoding?: TextEncoding
}

export function featureCount(geometry: Geometry): number {
  return geometry.featureStarts.length - 1
}
