import type { Job } from '../jobs/job'
import type { Plan } from './plan'
import { RASTERIZE_SLAB, rasterizeCut, type SlabResult } from './rasterize-slab'
import { SlabCutter, type BandRange } from './slab'

/** A worker's reply is seen only when this thread pauses, so it needs enough in hand to last until then. */
const SLABS_PER_WORKER = 6

export interface Sharing {
  ranges: BandRange[]
  bandLevel: number
  workers: number
  /** Takes the result for each range, in any order. Its tiles are among the `packedTiles` of the plan's kernel. */
  collect(index: number, result: SlabResult): void
}

/** Rasterizes the ranges on this thread and on workers, each taking the next when it is free. */
export async function shareSlabs(plan: Plan, sharing: Sharing, job: Job): Promise<void> {
  const { ranges, bandLevel, workers } = sharing
  const { kernel } = plan
  const cutter = await SlabCutter.start(plan, bandLevel, job)
  await job.checkpoint('Rasterizing', 0)
  let next = 0

  const workHere = async (): Promise<void> => {
    while (next < ranges.length) {
      sharing.collect(next, rasterizeCut(cutter.cut(ranges[next++]), kernel))
      await job.checkpoint('Rasterizing', next / ranges.length)
    }
  }
  const workOn = async (worker: number, reserve: number): Promise<void> => {
    // A worker that is still starting takes nothing, so that a short job never waits for it.
    await Promise.race([job.threads.start(worker), here])
    let buffer: ArrayBuffer | undefined
    // Near the end a worker's queue runs down, so that this thread does not finish early and wait.
    while (next < ranges.length - reserve) {
      const index = next++
      const { bytes, ...result } = await job.threads.run(worker, RASTERIZE_SLAB, cutter.cutOut(ranges[index], buffer))
      const shift = kernel.append(kernel.run.packedTiles, bytes)
      result.tiles.slots = result.tiles.slots.map((slot) => (slot < 0 ? slot : slot + shift))
      sharing.collect(index, result)
      buffer = bytes.buffer
    }
  }

  const here = workHere()
  const queues = Array.from({ length: workers * SLABS_PER_WORKER }, (_, queue) => workOn(queue % workers, queue))
  try {
    await Promise.all([...queues, here])
  } finally {
    // After a failure or a cancel, this stops the other loops from taking more.
    next = ranges.length
  }
}
