import { linkToEarth } from '../../crs/earth-link'
import { placeOnEarth, placeOnPlane, type Placement } from '../../drawing/placement'
import type { Bounds } from '../../grid/bounds'
import type { Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import type { Frame, WorldBox } from '../protocol'
import type { RunPlace } from './messages'

/** Lattice points a side. The window interpolates between them, so that no frame needs reprojecting. */
const SIDE = 257

/** `occupied` is the part of the grid to bring into view. */
export async function placeRun({ extent, crs }: Grid, occupied: Bounds, job: Job): Promise<RunPlace> {
  const placeBy = (placement: Placement, frame: Frame): RunPlace => {
    const box = boxAround(latticeOver(occupied, 17, placement))
    const [origin] = box
    const lattice = Float32Array.from(latticeOver(extent, SIDE, placement), (value, i) => value - origin[i % 2])
    return { frame, box, origin, lattice, side: SIDE }
  }
  if (crs) {
    try {
      const place = placeBy(placeOnEarth(await linkToEarth(crs), extent, occupied), { type: 'earth' })
      if (place.origin.every(Number.isFinite)) return place
    } catch (error) {
      if (!(error instanceof DataError)) throw error
    }
    job.warn(`The run cannot be placed on the earth in ${crs.name}, so it is drawn on a plain plane.`)
  }
  const [west, south, east, north] = extent
  const room = 2 * (east - west)
  const plane: Bounds = [west - room, south - room, east + room, north + room]
  return placeBy(placeOnPlane(plane), { type: 'plane', extent: plane })
}

function latticeOver([west, south, east, north]: Bounds, side: number, placement: Placement): Float64Array {
  const points = new Float64Array(2 * side * side).map((_, i) =>
    i % 2 === 0
      ? west + ((east - west) * ((i >> 1) % side)) / (side - 1)
      : north - ((north - south) * Math.floor((i >> 1) / side)) / (side - 1),
  )
  placement.toWorld(points)
  return points
}

/** Points out of the CRS's reach are NaN, and are passed over. */
function boxAround(points: Float64Array): WorldBox {
  const low: [number, number] = [Infinity, Infinity]
  const high: [number, number] = [-Infinity, -Infinity]
  points.forEach((value, i) => {
    if (value < low[i % 2]) low[i % 2] = value
    if (value > high[i % 2]) high[i % 2] = value
  })
  return [low, high]
}
