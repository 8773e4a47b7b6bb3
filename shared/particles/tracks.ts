import type { Crs } from '../crs/crs'
import type { Bounds } from '../grid/bounds'

/** Recorded movement. Track t owns the fixes `starts[t] .. starts[t + 1]`: at least one, in order of time. */
export interface Tracks {
  name: string
  crs: Crs | null
  bounds: Bounds
  /** What the file calls each track. A particle's id is an index into this. */
  labels: string[]
  starts: Uint32Array
  /** Milliseconds since 1970 in UTC. */
  times: Float64Array
  /** x and y of each fix. */
  coordinates: Float64Array
  firstTime: number
  lastTime: number
}
