import { sameCrs, type Crs } from '../../crs/crs'
import { cellSize, type Grid } from '../../grid/grid'
import type { Job } from '../../jobs/job'

/** Moves interleaved x, y in place, from one grid's cells to another's. A point with no place there becomes NaN. */
export type MoveCells = (points: Float64Array) => void

/** A grid, and the x of the middle of its data: a geographic grid holds the longitudes within half a turn of that. */
export interface Placed {
  grid: Grid
  middle: number
}

/** Metres. A sound round trip ends far nearer its start than this. */
const ROUND_TRIP_TOLERANCE = 20_000
const EQUATOR = 40_075_017

/** One turn in the units of a geographic CRS, to the nearest that ellipsoids of different sizes agree on. */
function turnOf(crs: Crs): number {
  const turn = EQUATOR / crs.metresPerUnit
  return turn > 100 ? 40 * Math.round(turn / 40) : 2 * Math.PI
}

export async function linkGrids(from: Placed, to: Placed, job: Job): Promise<MoveCells> {
  const [source, target] = [from.grid.crs, to.grid.crs]
  const project = source && target && !sameCrs(source, target) ? await projector() : null
  const [fromWest, , , fromNorth] = from.grid.extent
  const [toWest, , , toNorth] = to.grid.extent
  const [fromSize, toSize] = [cellSize(from.grid), cellSize(to.grid)]
  return (points) => {
    for (let i = 0; i < points.length; i += 2) {
      points[i] = fromWest + points[i] * fromSize
      points[i + 1] = fromNorth - points[i + 1] * fromSize
    }
    project?.(points)
    for (let i = 0; i < points.length; i += 2) {
      points[i] = (points[i] - toWest) / toSize
      points[i + 1] = (toNorth - points[i + 1]) / toSize
    }
  }

  async function projector(): Promise<MoveCells | null> {
    if (!source || !target) return null
    const transform = await (await import('../../crs/transform')).createTransform(source, target)
    for (const warning of transform.warnings) job.warn(warning)
    const near = (crs: Crs, x: number, middle: number): number =>
      crs.geographic ? x - turnOf(crs) * Math.round((x - middle) / turnOf(crs)) : x
    return (points) => {
      const start = points.slice()
      transform.forward(points)
      // Outside their domain, projections give ghosts of other places, which do not lead back to where they began.
      const back = points.slice()
      transform.inverse(back)
      for (let i = 0; i < points.length; i += 2) {
        const gap = Math.hypot(near(source, back[i], from.middle) - start[i], back[i + 1] - start[i + 1])
        if (gap * source.metresPerUnit <= ROUND_TRIP_TOLERANCE) points[i] = near(target, points[i], to.middle)
        else points[i] = points[i + 1] = NaN
      }
    }
  }
}
