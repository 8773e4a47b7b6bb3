import type { Job } from '../../jobs/job'

/** Steps between checkpoints, for steps of up to a few microseconds. */
export const STEPS_AT_ONCE = 4096

/** A loop from 0 up to `count` that keeps reaching checkpoints. */
export async function countUp(count: number, stage: string, job: Job, step: (index: number) => void): Promise<void> {
  for (let start = 0; start < count; start += STEPS_AT_ONCE) {
    await job.checkpoint(stage, start / count)
    for (let index = start, end = Math.min(count, start + STEPS_AT_ONCE); index < end; index++) step(index)
  }
}
