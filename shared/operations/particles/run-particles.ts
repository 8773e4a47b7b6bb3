import { crsIdentifier } from '../../crs/crs'
import type { BadRow } from '../../formats/tracks/fixes'
import type { Bounds } from '../../grid/bounds'
import type { Job } from '../../jobs/job'
import { UPDATE_METHODS, type UpdateMethod } from '../../particles/methods'
import type { SimulationSettings } from '../../particles/settings'
import type { Simulation, StepStatistics } from '../../particles/simulation'
import type { Outcome } from '../operation'
import type { ParticleSettings } from './parameters'
import { prepareRun, type PreparedRun, type RunInputs } from './prepare-run'
import { checkFrames, recorderFor } from './recorders'

/** One method's work over a whole run. */
export interface Lap {
  method: UpdateMethod
  /** Moving and updating. */
  msPerStep: number
  updateMsPerStep: number
  /** In a step, averaged over all steps. */
  levelsPerParticle: number
  swaps: number
  splits: number
  merges: number
  treeHash: string
}

interface Race {
  race: Lap[]
  /** The first step at which two methods had different trees. */
  disagreement: number | null
}

export interface ParticleReport extends Lap, Partial<Race> {
  motion: SimulationSettings['motion']
  dimensions: 2 | 3
  count: number
  steps: number
  seed: number
  /** These two are of the last frame. */
  present: number
  meanLeafDepth: number
  extent: Bounds
  crs: string | null
  /** Tracks only: the last frame's time, and the rows left out. */
  time?: string
  badRows?: BadRow[]
}

/** A run that never goes back needs no snapshots. */
const FORWARD_ONLY = { snapshotBytes: 0 }

export async function runParticles(
  inputs: RunInputs,
  settings: ParticleSettings,
  job: Job,
): Promise<Outcome<ParticleReport>> {
  const run = await prepareRun(inputs, settings, job)
  const { steps, tracks } = run
  checkFrames(settings, run)
  const simulation = run.start(FORWARD_ONLY)
  const recorder = recorderFor(simulation, settings, steps)
  const lap = await runLap(simulation, steps, job, (statistics) => recorder.note?.(statistics))
  const { motion, dimensions, count, seed } = simulation.settings
  const { present, meanLeafDepth } = simulation.statistics()
  const { grid, time } = simulation
  const report: ParticleReport = {
    motion,
    dimensions,
    count,
    steps,
    seed,
    ...lap,
    present,
    meanLeafDepth,
    extent: grid.extent,
    crs: grid.crs && crsIdentifier(grid.crs),
    ...(tracks && time !== null && { time: new Date(time).toISOString(), badRows: tracks.badRows }),
    ...(settings.race && (await race(run, job))),
  }
  return { output: recorder.finish(), report }
}

async function runLap(
  simulation: Simulation,
  steps: number,
  job: Job,
  watch: (statistics: StepStatistics) => void,
): Promise<Lap> {
  const { method } = simulation.settings
  const sums = { moveMs: 0, updateMs: 0, present: 0, levelsCrossed: 0, swaps: 0, splits: 0, merges: 0 }
  const keys = Object.keys(sums) as (keyof typeof sums)[]
  watch(simulation.statistics())
  for (let step = 0; step < steps; step++) {
    await job.checkpoint(`Simulating by ${method}`, step / steps)
    simulation.step()
    const statistics = simulation.statistics()
    for (const key of keys) sums[key] += statistics[key]
    watch(statistics)
  }
  const { moveMs, updateMs, present, levelsCrossed, ...work } = sums
  return {
    method,
    msPerStep: steps && (moveMs + updateMs) / steps,
    updateMsPerStep: steps && updateMs / steps,
    levelsPerParticle: present && levelsCrossed / present,
    ...work,
    treeHash: simulation.treeHash(),
  }
}

/** Untimed steps before a lap, so that no method is timed while its code is still being compiled. */
const WARM_UP_STEPS = 10

/** The methods run in turn, so that they do not share the caches. Hashing is outside the timed part. */
async function race(run: PreparedRun, job: Job): Promise<Race> {
  const laps: Lap[] = []
  const hashes: string[] = []
  let disagreement: number | null = null
  for (const method of UPDATE_METHODS) {
    const simulation = run.start({ ...FORWARD_ONLY, method })
    await simulation.seekInJob(Math.min(run.steps, WARM_UP_STEPS), job)
    simulation.seek(0)
    const compare = ({ step }: StepStatistics): void => {
      const hash = simulation.treeHash()
      if (hash !== (hashes[step] ??= hash)) disagreement = Math.min(disagreement ?? step, step)
    }
    laps.push(await runLap(simulation, run.steps, job, compare))
  }
  return { race: laps, disagreement }
}
