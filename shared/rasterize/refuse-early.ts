import { cellSize } from '../grid/grid'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { MAX_NODES } from '../region/node-store'
import { featureCount, type Geometry } from '../vector/layer'
import { GeometryBuilder } from '../vector/geometry-builder'
import { estimateNodes, refusalFor } from './estimate-nodes'
import { glanceAtWeight, GOLDEN } from './glance'
import { planRasterizing, type RasterizeRequest } from './plan'

/** Fewer vertices are placed in under 0.1 s, and then judged as a whole. */
const MANY_VERTICES = 500_000
/** The grid is cut into this many slices of rows, of which a few are placed. */
const SLICES = 1024
const SAMPLED_SLICES = 34
/** A job that is nearer the limit than this is left to the forecast from all its edges. */
const MARGIN = 3
/** The depth that is named must fit even if the sample is low by this factor. */
const SAMPLE_ERROR = 1.5

/** Refuses a large layer that is far too deep from some slices of it, since placing all its edges takes seconds. */
export async function refuseEarly(request: RasterizeRequest, job: Job, manyVertices = MANY_VERTICES): Promise<void> {
  const { geometry, grid, quadrant, values } = request
  if (geometry.coordinates.length < 2 * manyVertices || geometry.type === 'point' || quadrant) return
  const features = featureCount(geometry)
  if (Math.min(glanceAtWeight(request), 4 ** grid.depth / 3) < MARGIN * MAX_NODES) return

  const [west, south, east, north] = grid.extent
  const sliceAt = (y: number): number => Math.min(Math.floor((SLICES * (north - y)) / (north - south)), SLICES - 1)
  const [firstSlices, lastSlices] = [new Int16Array(features), new Int16Array(features).fill(-1)]
  const busy = new Uint8Array(SLICES)
  const { coordinates, partStarts, featureStarts } = geometry
  let length = 0
  for (let feature = 0; feature < features; feature++) {
    if (feature % 4096 === 0) await job.checkpoint('Estimating', feature / features)
    const end = 2 * partStarts[featureStarts[feature + 1]]
    let top = -Infinity
    let bottom = Infinity
    for (let at = 2 * partStarts[featureStarts[feature]]; at < end; at += 2) {
      // What the grid cuts off must not count, and only placing can tell how much that is.
      if (coordinates[at] < west || coordinates[at] > east) return
      if (coordinates[at + 1] > top) top = coordinates[at + 1]
      if (coordinates[at + 1] < bottom) bottom = coordinates[at + 1]
    }
    if (top < bottom) continue
    if (top > north || bottom < south) return
    const last = (lastSlices[feature] = sliceAt(bottom))
    for (let slice = (firstSlices[feature] = sliceAt(top)); slice <= last; slice++) busy[slice] = 1
    length += lengthOf(geometry, feature)
  }

  const total = length / cellSize(grid)
  if (total < MARGIN * MAX_NODES) return

  const busySlices = [...busy.keys()].filter((slice) => busy[slice])
  const sampled = new Uint8Array(SLICES)
  for (let i = 1; i <= SAMPLED_SLICES; i++) sampled[busySlices[Math.floor(((i * GOLDEN) % 1) * busySlices.length)]] = 1
  const builder = new GeometryBuilder(geometry.type)
  const ownValues = values.filter((_, feature) => {
    const next = firstSlices[feature] > lastSlices[feature] ? -1 : sampled.indexOf(1, firstSlices[feature])
    if (next < 0 || next > lastSlices[feature]) return false
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      builder.addVertices(coordinates, 2 * partStarts[part], 2 * partStarts[part + 1])
      builder.endPart()
    }
    builder.endFeature()
    return true
  })
  const plan = await planRasterizing({ ...request, geometry: builder.finish(), values: ownValues }, job)
  const nodes = estimateNodes(plan, {
    holds: (fraction) => sampled[Math.floor(fraction * SLICES)] === 1,
    total,
  })
  const refusal = nodes > MARGIN * MAX_NODES && refusalFor(nodes, grid.depth, SAMPLE_ERROR)
  if (refusal) throw new DataError(refusal)
}

/** Along the axes, as cell sides are crossed. */
function lengthOf({ coordinates, partStarts, featureStarts }: Geometry, feature: number): number {
  let length = 0
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    for (let at = 2 * partStarts[part] + 2, end = 2 * partStarts[part + 1]; at < end; at++) {
      length += Math.abs(coordinates[at] - coordinates[at - 2])
    }
  }
  return length
}
