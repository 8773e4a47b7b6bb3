import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { bandLevelFor } from '../region/band-folder'
import type { Census } from '../region/census'
import { checkNodeCount, MAX_NODES, NodeStore } from '../region/node-store'
import { BYTES_PER_NODE, packCrown, type Nodes, type PackedNodes } from '../region/pack-nodes'
import type { Runs } from '../region/row-runs'
import { RowTreeBuilder } from '../region/row-tree-builder'
import { unpackNodes } from '../region/unpack-nodes'
import type { Value } from '../vector/attribute-table'
import { estimateNodes, NODES_PER_WEIGHT, refusalFor } from './estimate-nodes'
import { loadKernel } from './kernel'
import { planRasterizing, type RasterizeRequest } from './plan'
import { RASTERIZE_SLAB, rasterizeSlab, type SlabResult } from './rasterize-slab'
import { refuseEarly } from './refuse-early'
import { copyOfSlab, SlabCutter, type BandRange, type Slab } from './slab'
import { planSlabs, weighBands } from './weigh-bands'

export interface Rasterized {
  legend: Value[]
  packed: PackedNodes
  census: Census
  /** Cells that more than one feature takes: in all, and for each feature. */
  contestedCells: number
  contestedByFeature: Float64Array
  /** Features that reach past the grid. */
  featuresOutside: number
}

/** How work is split, in cell sides crossed by edges. It changes the speed and never the tree. */
export interface Splitting {
  /** About 10 ms of work, after which the job can report, pause or stop. */
  slabWeight: number
  /** A smaller job is over before a new thread has started and warmed up. */
  threadedFrom: number
}

const SPLITTING: Splitting = { slabWeight: 150_000, threadedFrom: 4_000_000 }

/** A worker's reply is seen only when this thread pauses, so it needs enough in hand to last until then. */
const SLABS_PER_WORKER = 4

/** Gives a tree that can be walked. A tree that is only to be stored is much cheaper left packed. */
export async function rasterize(
  request: RasterizeRequest,
  job: Job,
  splitting = SPLITTING,
): Promise<Omit<Rasterized, 'packed'> & Nodes> {
  const { packed, ...result } = await rasterizePacked(request, job, splitting)
  const { bytes, count: nodes } = packed
  const fault = (cause: string): Error => new Error(`A tree was packed wrongly: ${cause}.`)
  const coded = { bytes, nodes, depth: request.grid.depth, classes: result.legend.length, maximal: true, fault }
  return { ...result, ...(await unpackNodes(coded, 'Unpacking', job)) }
}

/**
 * Converts boundaries to a region quadtree. For each band of rows: edges give crossings, crossings give runs, runs
 * give border cells, and those are sorted and filled. Time and memory follow the perimeter.
 */
export async function rasterizePacked(request: RasterizeRequest, job: Job, splitting = SPLITTING): Promise<Rasterized> {
  const { depth } = request.grid
  await refuseEarly(request, job)
  const plan = await planRasterizing(request, job)
  await job.checkpoint('Rasterizing', 0)
  const bandLevel = bandLevelFor(depth)
  const weights = weighBands(plan, bandLevel)
  const refusal = weights.total > MAX_NODES && refusalFor(estimateNodes(plan), depth)
  if (refusal) throw new DataError(refusal)

  const ranges = planSlabs(weights, splitting.slabWeight)
  const cutter = new SlabCutter(plan, bandLevel)
  const kernel = loadKernel()
  const { packedTiles } = kernel.run
  kernel.clear(packedTiles, BYTES_PER_NODE * Math.min(NODES_PER_WEIGHT * weights.total, 4 ** depth / 3, MAX_NODES))
  const tileRows: Runs[] = []
  const contestedByFeature = new Float64Array(request.values.length)
  let contestedCells = 0
  let mostFeatures = 0
  let nodes = 0
  let next = 0

  const collect = (index: number, { featureRows }: Slab, result: SlabResult): void => {
    tileRows[index] = result.tiles
    checkNodeCount((nodes += result.nodes))
    contestedCells += result.contestedCells
    mostFeatures = Math.max(mostFeatures, result.mostFeatures)
    if (result.contestedCells === 0) return
    featureRows.forEach((row, feature) => (contestedByFeature[row] += result.contestedByFeature[feature]))
  }
  const workHere = async (): Promise<void> => {
    while (next < ranges.length) {
      const slab = cutter.cut(ranges[next])
      collect(next++, slab, rasterizeSlab(slab, kernel))
      await job.checkpoint('Rasterizing', next / ranges.length)
    }
  }
  const workOn = async (worker: number, reserve: number): Promise<void> => {
    // Near the end a worker's queue runs down, so that this thread does not finish early and wait.
    while (next < ranges.length - reserve) {
      const index = next++
      const slab = copyOfSlab(cutter.cut(ranges[index]))
      const result = await job.threads.run(worker, RASTERIZE_SLAB, slab)
      const shift = kernel.append(packedTiles, result.bytes)
      result.tiles.slots = result.tiles.slots.map((slot) => (slot < 0 ? slot : slot + shift))
      collect(index, slab, result)
    }
  }

  const workers = Math.min(job.threads.size, Math.floor(weights.total / splitting.threadedFrom))
  const queues = Array.from({ length: workers * SLABS_PER_WORKER }, (_, queue) => workOn(queue % workers, queue))
  try {
    await Promise.all([...queues, workHere()])
  } finally {
    // After a failure or a cancel, this stops the other loops from taking more.
    next = ranges.length
  }

  const { root, children } = joinTiles(depth - bandLevel, ranges, tileRows)
  const crown = { root, children, depth, tileLevel: bandLevel, count: nodes + children.length / 4 }
  checkNodeCount(crown.count)
  const legend = plan.classes.ranks ? plan.classes.legend : Array.from({ length: mostFeatures }, (_, i) => i + 1)
  const { packed, census } = await packCrown(kernel, crown, legend.length + 1, job)
  return { legend, packed, census, contestedCells, contestedByFeature, featuresOutside: plan.featuresOutside }
}

function joinTiles(depth: number, ranges: BandRange[], tileRows: Runs[]): Nodes {
  const store = new NodeStore()
  const builder = new RowTreeBuilder(depth, store)
  tileRows.forEach((rows, index) => {
    builder.skipTo(ranges[index].firstBand)
    builder.addRows(rows)
  })
  return { root: builder.finish(), children: store.nodes() }
}
