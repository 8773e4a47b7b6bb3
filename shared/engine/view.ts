import type { EarthLink } from '../crs/earth-link'
import type { Frame, Pixels, StyledTile, WorldPoint } from '../drawing/frame'
import type { Placement } from '../drawing/placement'
import type { Job } from '../jobs/job'
import type { Subset } from '../vector/subset'
import type { PlacedTree } from './placed-tree'
import type { Inspection, WorldBox } from './protocol'

/** A dataset as it lies in one frame, ready to answer at once. */
export interface View {
  draw(tile: StyledTile): Pixels
  inspect(point: WorldPoint, reach: number): Inspection
  /** Vector layers only. */
  featuresIn?(box: WorldBox): Uint32Array
  /** Vector layers only: around the features in this view. */
  box?: WorldBox
  /** Quadtrees only. */
  placed?: PlacedTree
}

/** Gives a dataset's view in a frame, and keeps whatever was costly to prepare. */
export type Viewer = (frame: Frame, subset?: Subset) => Promise<View>

export interface ViewerContext {
  /** Null when the dataset cannot be placed on the earth. */
  link: EarthLink | null
  /** For preparation that many calls wait for. It is cancelled only when the dataset is closed. */
  job: Job
}

export const NOTHING_IN_VIEW: View = { draw: () => null, inspect: () => ({ position: null, hit: null }) }

/** A point of the map in the dataset's CRS. */
export function positionAt(placement: Placement, point: WorldPoint): Inspection['position'] {
  const position = Float64Array.from(point)
  placement.fromWorld(position)
  return position.every(Number.isFinite) ? [position[0], position[1]] : null
}
