import { inRuns } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import type { Plan } from './plan'
import type { BandRange } from './slab'

/** Weights are kept for at most 2^12 strips of whole bands, however deep the grid. */
const MAX_STRIP_BITS = 12
/** WebAssembly moves to its fast tier only between calls. */
const EDGES_AT_ONCE = 1 << 14

/** How the work is spread down the grid. A weight is the number of cell sides that edges cross. */
export interface Weights {
  bandsPerStrip: number
  strips: Float64Array
  total: number
}

export async function weighBands(plan: Plan, bandLevel: number, job: Job): Promise<Weights> {
  const { kernel } = plan
  const { depth } = plan.layout
  const { run } = kernel
  const stripLevel = Math.max(bandLevel, depth - MAX_STRIP_BITS)
  const strips = new Float64Array(1 << (depth - stripLevel))
  run.startWeighing(strips.length)
  const weigh = (start: number, end: number): void => run.weighEdges(start, end, stripLevel)
  await inRuns(plan.edgeCount, 'Measuring edges', job, weigh, EDGES_AT_ONCE)

  const weightSteps = kernel.view(run.weightSteps, Float64Array)
  const edgeSteps = kernel.view(run.edgeSteps, Int32Array)
  let total = 0
  for (let strip = 0, weight = 0, edgeCount = 0; strip < strips.length; strip++) {
    weight += weightSteps[strip]
    edgeCount += edgeSteps[strip]
    // The count is exact where the running weight is not, so a strip weighs nothing only if no edge meets it.
    strips[strip] = edgeCount > 0 ? Math.max(weight, 1) : 0
    total += strips[strip]
  }
  return { bandsPerStrip: 1 << (stripLevel - bandLevel), strips, total }
}

/** Ranges of about the given weight that together hold every band with an edge. */
export function planSlabs({ bandsPerStrip, strips }: Weights, slabWeight: number): BandRange[] {
  const ranges: BandRange[] = []
  let weight = Infinity
  strips.forEach((stripWeight, strip) => {
    if (stripWeight === 0) {
      weight = Infinity
      return
    }
    let bands = bandsPerStrip
    while (bands > 1 && (stripWeight * bands) / bandsPerStrip > slabWeight) bands /= 2
    for (let band = strip * bandsPerStrip; band < (strip + 1) * bandsPerStrip; band += bands) {
      if (weight >= slabWeight) {
        ranges.push({ firstBand: band, endBand: band })
        weight = 0
      }
      ranges[ranges.length - 1].endBand += bands
      weight += (stripWeight * bands) / bandsPerStrip
    }
  })
  return ranges
}
