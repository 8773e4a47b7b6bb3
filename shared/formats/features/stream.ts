import type { Crs } from '../../crs/crs'
import type { Bounds } from '../../grid/bounds'
import type { Value } from '../../vector/attribute-table'
import type { GeometryType } from '../../vector/layer'
import type { WriteRequest } from '../format'
import type { Column } from './columns'

/** Interleaved x and y. */
export type Path = Float64Array

/**
 * The members of a feature's geometry; none when it has no geometry. A member is one path for a point or a line. For a
 * polygon it is an anticlockwise shell followed by its clockwise holes.
 */
export type Shape = Path[][]

/** What `shape` and `values` give may be overwritten by the next call. */
export interface FeatureCursor {
  next(): boolean
  shape(): Shape
  /** One for each column. */
  values(): Value[]
}

/** Any dataset as rows with a geometry, which is all that the writers of vector formats see. */
export interface FeatureStream {
  name: string
  crs: Crs | null
  bounds: Bounds | null
  type: GeometryType
  /** Whether a feature may have several members. */
  multi: boolean
  /** Set where every feature has as many vertices as the first. */
  uniform?: boolean
  count: number
  columns: Column[]
  /** Starts again before the first feature. */
  open(): FeatureCursor
}

export type FeatureRequest = Omit<WriteRequest<'vector'>, 'dataset'> & { features: FeatureStream }

export type FeatureWriter = (request: FeatureRequest) => Promise<void>

const TYPE_NAMES = { point: 'Point', line: 'LineString', polygon: 'Polygon' }

/** As Simple Features names it: "MultiPolygon". */
export function geometryName({ type, multi }: Pick<FeatureStream, 'type' | 'multi'>): string {
  return (multi ? 'Multi' : '') + TYPE_NAMES[type]
}
