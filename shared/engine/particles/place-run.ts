import { linkToEarth } from '../../crs/earth-link'
import { placeOnEarth, placeOnPlane } from '../../drawing/placement'
import type { Bounds } from '../../grid/bounds'
import type { Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import type { Frame } from '../protocol'
import type { RunPlace } from './messages'

/** Lattice points a side. The window interpolates between them, so that no frame needs reprojecting. */
const SIDE = 257

export async function placeRun({ extent, crs }: Grid, job: Job): Promise<RunPlace> {
  if (crs) {
    try {
      const placement = placeOnEarth(await linkToEarth(crs), extent, extent)
      const points = latticeOver(extent)
      placement.toWorld(points)
      if (points.some(Number.isFinite)) return placeOf(points, { type: 'earth' })
    } catch (error) {
      if (!(error instanceof DataError)) throw error
    }
    job.warn(`The run cannot be placed on the earth in ${crs.name}, so it is drawn on a plain plane.`)
  }
  const [west, south, east, north] = extent
  const room = 2 * (east - west)
  const plane: Bounds = [west - room, south - room, east + room, north + room]
  const points = latticeOver(extent)
  placeOnPlane(plane).toWorld(points)
  return placeOf(points, { type: 'plane', extent: plane })
}

function latticeOver([west, , east, north]: Bounds): Float64Array {
  const pitch = (east - west) / (SIDE - 1)
  return new Float64Array(2 * SIDE * SIDE).map((_, i) =>
    i % 2 === 0 ? west + pitch * ((i >> 1) % SIDE) : north - pitch * Math.floor((i >> 1) / SIDE),
  )
}

function placeOf(points: Float64Array, frame: Frame): RunPlace {
  const low: [number, number] = [Infinity, Infinity]
  const high: [number, number] = [-Infinity, -Infinity]
  points.forEach((value, i) => {
    if (value < low[i % 2]) low[i % 2] = value
    if (value > high[i % 2]) high[i % 2] = value
  })
  const lattice = Float32Array.from(points, (value, i) => value - low[i % 2])
  return { frame, box: [low, high], lattice, side: SIDE }
}
