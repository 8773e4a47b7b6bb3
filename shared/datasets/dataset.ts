import type { Crs } from '../crs/crs'
import type { RegionTree } from '../region/tree'
import type { VectorLayer } from '../vector/layer'

/** Whatever a format reads or writes and an operation takes or gives. Datasets never change once made. */
export type Dataset = VectorLayer | RegionTree

export type DatasetKind = Dataset['kind']

export type DatasetOf<Kind extends DatasetKind> = Extract<Dataset, { kind: Kind }>

/** Each kind in the user's words, for messages. */
export const KIND_NAMES: Record<DatasetKind, string> = {
  vector: 'a vector layer',
  region: 'a region quadtree',
}

/** The same coordinates, taken to be in another CRS. */
export function withCrs<D extends Dataset>(dataset: D, crs: Crs): D {
  return 'grid' in dataset ? { ...dataset, grid: { ...dataset.grid, crs } } : { ...dataset, crs }
}
