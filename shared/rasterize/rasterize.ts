import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { bandLevelFor } from '../region/band-folder'
import type { Census } from '../region/census'
import { checkNodeCount, MAX_NODES } from '../region/node-store'
import { BYTES_PER_NODE, packCrown, type Nodes, type PackedNodes, type PackedTree } from '../region/pack-nodes'
import type { Runs } from '../region/row-runs'
import { RowTreeBuilder } from '../region/row-tree-builder'
import { unpackNodes } from '../region/unpack-nodes'
import type { Value } from '../vector/attribute-table'
import { estimateNodes, NODES_PER_WEIGHT, refusalFor } from './estimate-nodes'
import { glanceAtWeight } from './glance'
import type { RasterKernel } from './kernel'
import { planRasterizing, type RasterizeRequest } from './plan'
import type { SlabResult } from './rasterize-slab'
import { refuseEarly } from './refuse-early'
import { shareSlabs } from './share-slabs'
import type { BandRange } from './slab'
import { planSlabs, weighBands } from './weigh-bands'

export interface Rasterized {
  legend: Value[]
  packed: PackedNodes
  /** Cells that more than one feature takes: in all, and for each feature. */
  contestedCells: number
  contestedByFeature: Float64Array
  /** Features that reach past the grid. */
  featuresOutside: number
}

/** How work is split. A weight is the cell sides crossed by edges. It changes the speed and never the tree. */
export interface Splitting {
  /** A millisecond or two of work, whose edges stay in the cache, and after which the job can report, pause or stop. */
  slabWeight: number
  /** A band cannot be left half done, so bands are made thinner until they have no more edges than this on average. */
  bandEdges: number
  /** A smaller job is over before a new thread has started and warmed up. */
  threadedFrom: number
}

const SPLITTING: Splitting = { slabWeight: 30_000, bandEdges: 100_000, threadedFrom: 4_000_000 }

/** Slabs are larger where some go to workers, since each then costs two messages. */
const SHARED_SLAB_FACTOR = 4

/** Gives a tree that can be walked. */
export async function rasterize(
  request: RasterizeRequest,
  job: Job,
  splitting = SPLITTING,
): Promise<Omit<Rasterized, 'packed'> & Nodes> {
  const { packed, census: _, ...result } = await convert(request, job, splitting, false)
  return { ...result, ...(await unpackTree({ packed, grid: request.grid, legend: result.legend }, job)) }
}

/** Leaves the tree packed, which is much cheaper for one that is only to be stored, and counts its blocks on the way. */
export function rasterizePacked(request: RasterizeRequest, job: Job): Promise<Rasterized & { census: Census }> {
  return convert(request, job, SPLITTING, true)
}

export function unpackTree(
  { packed, grid, legend }: Pick<PackedTree, 'packed' | 'grid' | 'legend'>,
  job: Job,
): Promise<Nodes> {
  const fault = (cause: string): Error => new Error(`A tree was packed wrongly: ${cause}.`)
  const coded = {
    bytes: packed.bytes,
    nodes: packed.count,
    depth: grid.depth,
    classes: legend.length,
    maximal: true,
    fault,
  }
  return unpackNodes(coded, 'Unpacking', job)
}

/**
 * Converts boundaries to a region quadtree. For each band of rows: edges give crossings, crossings give runs, runs
 * give border patches, and those are sorted and filled. Time and memory follow the perimeter. The census means
 * something only if it `counts`.
 */
async function convert(
  request: RasterizeRequest,
  job: Job,
  splitting: Splitting,
  counts: boolean,
): Promise<Rasterized & { census: Census }> {
  const { depth } = request.grid
  const glance = glanceAtWeight(request)
  await refuseEarly(request, glance, job)
  const workersFor = (weight: number): number => Math.min(job.threads.size, Math.floor(weight / splitting.threadedFrom))
  // Workers take about as long to start as the edges take to place. One that fails is heard of when it gets work.
  const likelyWorkers = request.quadrant ? 0 : workersFor(glance)
  for (let worker = 0; worker < likelyWorkers; worker++) job.threads.start(worker).catch(() => {})
  const plan = await planRasterizing(request, job)
  const bandLevel = bandLevelFor(depth, plan.edgeCount / splitting.bandEdges)
  const weights = await weighBands(plan, bandLevel, job)
  const refusal = weights.total > MAX_NODES && refusalFor(await estimateNodes(plan, job), depth)
  if (refusal) throw new DataError(refusal)

  const { kernel } = plan
  const expectedNodes = Math.min(NODES_PER_WEIGHT * weights.total, 4 ** depth / 3, MAX_NODES)
  kernel.clear(kernel.run.packedTiles, BYTES_PER_NODE * expectedNodes)
  const workers = workersFor(weights.total)
  const ranges = planSlabs(weights, splitting.slabWeight * (workers > 0 ? SHARED_SLAB_FACTOR : 1))
  const tileRows: Runs[] = []
  const contestedByFeature = new Float64Array(request.values.length)
  let contestedCells = 0
  let mostFeatures = 0
  let nodes = 0
  const collect = (index: number, result: SlabResult): void => {
    tileRows[index] = result.tiles
    checkNodeCount((nodes += result.nodes))
    contestedCells += result.contestedCells
    mostFeatures = Math.max(mostFeatures, result.mostFeatures)
    const { featureRows, cells = [] } = result.contested ?? {}
    featureRows?.forEach((row, feature) => (contestedByFeature[row] += cells[feature]))
  }
  await shareSlabs(plan, { ranges, bandLevel, workers, collect }, job)

  const { root, children } = joinTiles(depth - bandLevel, ranges, tileRows, kernel)
  const crown = { root, children, depth, tileLevel: bandLevel, count: nodes + children.length / 4 }
  checkNodeCount(crown.count)
  const legend = plan.classes.ranks ? plan.classes.legend : Array.from({ length: mostFeatures }, (_, i) => i + 1)
  const { packed, census } = await packCrown(kernel, crown, counts ? legend.length + 1 : 0, job)
  return { legend, packed, census, contestedCells, contestedByFeature, featuresOutside: plan.featuresOutside }
}

function joinTiles(depth: number, ranges: BandRange[], tileRows: Runs[], kernel: RasterKernel): Nodes {
  const { store } = kernel
  const builder = new RowTreeBuilder(depth, store, kernel)
  tileRows.forEach((rows, index) => {
    builder.skipTo(ranges[index].firstBand)
    builder.addRows(rows)
  })
  return { root: builder.finish(), children: store.nodes() }
}
