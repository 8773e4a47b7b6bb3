import type { Job } from '../jobs/job'
import { grouped } from '../jobs/wording'
import { MAX_NODES } from '../region/node-store'
import type { Plan } from './plan'
import { rasterizeCut } from './rasterize-slab'
import { SlabCutter } from './slab'
import { weighBands } from './weigh-bands'

/** Thin bands make many samples cheap, and the five levels within them hold nineteen nodes in twenty. */
const SAMPLE_BAND_LEVEL = 5
/** The weight that is really rasterized: about 20 ms of work. */
const SAMPLE_WEIGHT = 300_000
const MIN_SAMPLES = 24

/** For a plan that has only the edges of some rows. */
interface Excerpt {
  /** Whether it has all those of the row that lies this share of the way down the grid. */
  holds(fraction: number): boolean
  /** The weight of the whole layer. */
  total: number
}

/**
 * Expected inner nodes. It rasterizes an evenly spaced sample of bands and scales by the length of the edges, so
 * shared borders, overlaps and equal neighbours all count as they will in the job.
 */
export async function estimateNodes(plan: Plan, job: Job, excerpt?: Excerpt): Promise<number> {
  const { depth } = plan.layout
  const bandLevel = Math.min(depth, SAMPLE_BAND_LEVEL)
  const { bandsPerStrip, strips, total } = await weighBands(plan, bandLevel, job)
  const busyStrips = [...strips.keys()].filter(
    (strip) => strips[strip] > 0 && (excerpt?.holds(strip / strips.length) ?? true),
  )
  const busyBands = busyStrips.length * bandsPerStrip
  const fewest = excerpt ? 2 * MIN_SAMPLES : MIN_SAMPLES
  const samples = Math.min(busyBands, 1024, Math.max(fewest, Math.ceil((busyBands * SAMPLE_WEIGHT) / total)))

  const { kernel } = plan
  const cutter = await SlabCutter.start(plan, bandLevel, job)
  let sampledWeight = 0
  let sampledNodes = 0
  for (let sample = 0; sample < samples; sample++) {
    await job.checkpoint('Estimating', sample / samples)
    const index = Math.floor(((sample + 0.5) * busyBands) / samples)
    const strip = busyStrips[Math.floor(index / bandsPerStrip)]
    // A strip that holds a long level edge may have all its weight in the one band that is sampled.
    if (strips[strip] > bandsPerStrip * SAMPLE_WEIGHT * 4) continue
    const firstBand = strip * bandsPerStrip + (index % bandsPerStrip)
    kernel.clear(kernel.run.packedTiles)
    const { tiles, nodes } = rasterizeCut(cutter.cut({ firstBand, endBand: firstBand + 1 }), kernel)
    // The levels above the tiles halve in turn, so together they hold about one node for each run of tiles.
    sampledNodes += nodes + tiles.rowStarts[1] - 1
    sampledWeight += strips[strip] / bandsPerStrip
  }
  const nodes = (sampledWeight > 0 ? sampledNodes / sampledWeight : NODES_PER_WEIGHT) * (excerpt?.total ?? total)
  return Math.round(Math.min(nodes, (4 ** depth - 1) / 3))
}

/**
 * For a lone boundary. It crosses 1/2^k blocks of level k for each cell side, and parts the centres in all but 1/2^k
 * of those; over all levels that sums to two thirds.
 */
export const NODES_PER_WEIGHT = 2 / 3

/** Why a tree of this size cannot be built, and what would fit; null if it can. */
export function refusalFor(nodes: number, depth: number, margin = 1): string | null {
  if (nodes <= MAX_NODES) return null
  const deepest = depth - Math.ceil(Math.log2((margin * nodes) / MAX_NODES))
  return (
    `Depth ${depth} would make about ${grouped(Number((3 * nodes).toPrecision(2)))} blocks, and the limit is ` +
    `${grouped(3 * MAX_NODES)}. Depth ${deepest} would fit, and so would a smaller extent at the same cell size.`
  )
}
