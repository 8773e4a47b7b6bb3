import type { Job } from '../jobs/job'
import type { Task } from '../jobs/threads'
import type { Step } from './build'
import { concatenate } from './fold'
import type { Kernel, KernelInput, KernelStep } from './kernel'

/** Which code builds a tree. It changes the speed and never the tree. */
export interface Tuning {
  /** Plain TypeScript on the calling thread, in place of WebAssembly SIMD and threads. */
  plain?: boolean
  /** Each this many objects earn a worker thread. Lower it when the workers are already running, as while orbiting. */
  objectsPerWorker?: number
}

export interface Share extends KernelInput {
  /** Every thread takes these first steps itself, which costs less than sending it their lanes. */
  commonSteps: number
  part: number
  parts: number
}

export interface KernelTask extends Task<Share, KernelStep[]> {
  kernel: Kernel
}

/** Past this, the steps that every thread repeats outweigh what another thread would take over. */
const MOST_WORKERS = 7

export function kernelTask(name: string, kernel: Kernel): KernelTask {
  return {
    name,
    kernel,
    run: (share) => [...stepsOfShare(kernel, share)].slice(share.commonSteps),
    transfer: (steps) =>
      steps.flatMap(({ verdicts, kept, notes }) => [verdicts, kept, notes].map(({ buffer }) => buffer as ArrayBuffer)),
  }
}

function* stepsOfShare(kernel: Kernel, share: Share): Generator<KernelStep> {
  const run = kernel.start(share)
  for (let step = 1; !run.done; step++) {
    yield run.step()
    if (step === share.commonSteps) run.takeShare(share.part, share.parts)
  }
  run.release()
}

/**
 * Runs a rule in WebAssembly with its subtrees spread over threads. Each takes a run of nodes in Morton order, so their
 * levels laid end to end are exactly those of one thread.
 */
export async function spreadSteps(
  task: KernelTask,
  { stage, workers, ...input }: KernelInput & { stage: string; commonSteps: number; workers: number },
  job: Job,
): Promise<{ steps: Step[]; notes: Float64Array[] }> {
  const parts = 1 + Math.min(job.threads.size, Math.floor(workers), MOST_WORKERS)
  const workHere = async (): Promise<KernelStep[]> => {
    const own: KernelStep[] = []
    for (const step of stepsOfShare(task.kernel, { ...input, part: 0, parts })) {
      await job.checkpoint(stage, own.push(step) / (input.depth + 1))
    }
    return own
  }
  const sent = Array.from({ length: parts - 1 }, (_, worker) =>
    job.threads.run(worker, task, { ...input, part: worker + 1, parts }),
  )
  const [own, ...others] = await Promise.all([workHere(), ...sent])
  const levels = own.map((step) => [step])
  for (const steps of others) steps.forEach((step, index) => (levels[input.commonSteps + index] ??= []).push(step))
  return { steps: levels.map(joinShares), notes: levels.flat().map((step) => step.notes) }
}

function joinShares(shares: Step[]): Step {
  return {
    verdicts: concatenate(shares.map((share) => share.verdicts)),
    kept: concatenate(shares.map((share) => share.kept)),
    lanes: shares.reduce((sum, share) => sum + share.lanes, 0),
    clones: shares.reduce((sum, share) => sum + share.clones, 0),
  }
}
