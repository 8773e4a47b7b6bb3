import type { Crs } from '../crs/crs'
import type { EdgeTree } from '../edge-trees/edge-tree'
import type { RegionTree } from '../region/tree'
import type { AttributeTable } from '../vector/attribute-table'
import type { VectorLayer } from '../vector/layer'

/** Rows with no place on the map: statistics, a comparison, or tagged points as they came. */
export interface TableDataset {
  kind: 'table'
  name: string
  table: AttributeTable
  /** The same result as a whole HTML page, where it has more to show than its rows. */
  page?: () => string
}

/** A file that only the operation which takes it can make sense of: a 3D scene, recorded tracks or a recipe. */
export interface FileDataset {
  kind: 'file'
  name: string
  fileName: string
  bytes: Uint8Array
  /** The encoding and the CRS that the user gave for it. */
  encoding?: string
  crs: Crs | null
}

/** Whatever a format reads or writes and an operation takes or gives. Datasets never change once made. */
export type Dataset = VectorLayer | RegionTree | EdgeTree | TableDataset | FileDataset

export type DatasetKind = Dataset['kind']

export type DatasetOf<Kind extends DatasetKind> = Extract<Dataset, { kind: Kind }>

/** Each kind in the user's words, for messages. */
export const KIND_NAMES: Record<DatasetKind, string> = {
  vector: 'a vector layer',
  region: 'a region quadtree',
  'edge-tree': 'an edge quadtree',
  table: 'a table',
  file: 'a scene, track or recipe file',
}

/** The same coordinates, taken to be in another CRS. */
export function withCrs<D extends Dataset>(dataset: D, crs: Crs): D {
  return 'grid' in dataset ? { ...dataset, grid: { ...dataset.grid, crs } } : { ...dataset, crs }
}
