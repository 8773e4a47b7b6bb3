import { emptyBox, extendBox } from '../grid/bounds'
import { cellSize } from '../grid/grid'
import { DataError } from '../jobs/errors'
import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { MAX_NODES } from '../region/node-store'
import { featureCount, type Geometry } from '../vector/layer'
import { GeometryBuilder } from '../vector/geometry-builder'
import { estimateNodes, NODES_PER_WEIGHT, refusalFor } from './estimate-nodes'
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

interface Question {
  request: RasterizeRequest
  /** The layer's rough weight. */
  glance: number
  mostNodes: number
}

/** Refuses a large layer that is far too deep from some slices of it, since placing all its edges takes seconds. */
export async function refuseEarly(
  request: RasterizeRequest,
  glance: number,
  job: Job,
  manyVertices = MANY_VERTICES,
): Promise<void> {
  if (request.geometry.coordinates.length < 2 * manyVertices || request.quadrant) return
  const nodes = await foreseeFromSlices({ request, glance, mostNodes: MAX_NODES }, job)
  const refusal = nodes !== null && refusalFor(nodes, request.grid.depth, SAMPLE_ERROR)
  if (refusal) throw new DataError(refusal)
}

/**
 * For a build that splits along every edge of a large layer, and has at least `growth` items for each node of the
 * layer's region tree: about how many that is, and the depth that would fit. Null unless it is far over the limit.
 */
export async function foreseeAlongEdges(
  { geometry, grid }: Pick<RasterizeRequest, 'geometry' | 'grid'>,
  { limit, growth }: { limit: number; growth: number },
  job: Job,
): Promise<{ count: number; deepest: number } | null> {
  if (geometry.coordinates.length < 2 * MANY_VERTICES) return null
  const values = Array.from(geometry.featureStarts.subarray(1).keys())
  const request = { geometry, grid, values, rule: 'center', overlap: 'last' } as const
  const nodes = await foreseeFromSlices({ request, glance: glanceAtWeight(request), mostNodes: limit / growth }, job)
  if (nodes === null) return null
  // Edges pass through half as many blocks again as have cells on both sides of them.
  const count = (growth * nodes) / NODES_PER_WEIGHT
  return { count, deepest: grid.depth - Math.ceil(Math.log2((SAMPLE_ERROR * count) / limit)) }
}

/** About how many nodes the region tree has, if that is far over the most; null if not. */
async function foreseeFromSlices({ request, glance, mostNodes }: Question, job: Job): Promise<number | null> {
  const { geometry, grid, values } = request
  const features = featureCount(geometry)
  if (geometry.type === 'point' || Math.min(glance, 4 ** grid.depth / 3) < MARGIN * mostNodes) return null

  const [west, south, east, north] = grid.extent
  const sliceAt = (y: number): number => Math.min(Math.floor((SLICES * (north - y)) / (north - south)), SLICES - 1)
  const [firstSlices, lastSlices] = [new Int16Array(features), new Int16Array(features).fill(-1)]
  const busy = new Uint8Array(SLICES)
  const { coordinates, partStarts, featureStarts } = geometry
  const box = new Float64Array(4)
  let length = 0
  // What the grid cuts off must not count, and only placing can tell how much that is.
  let isCutOff = false
  await countUp(features, 'Estimating', job, (feature) => {
    if (isCutOff) return
    extendBox(emptyBox(box), coordinates, partStarts[featureStarts[feature]], partStarts[featureStarts[feature + 1]])
    isCutOff = box[0] < west || box[1] < south || box[2] > east || box[3] > north
    if (isCutOff || box[3] < box[1]) return
    const last = (lastSlices[feature] = sliceAt(box[1]))
    for (let slice = (firstSlices[feature] = sliceAt(box[3])); slice <= last; slice++) busy[slice] = 1
    length += lengthOf(geometry, feature)
  })

  const total = length / cellSize(grid)
  if (isCutOff || total < MARGIN * mostNodes) return null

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
  const nodes = await estimateNodes(plan, job, {
    holds: (fraction) => sampled[Math.floor(fraction * SLICES)] === 1,
    total,
  })
  return nodes > MARGIN * mostNodes ? nodes : null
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
