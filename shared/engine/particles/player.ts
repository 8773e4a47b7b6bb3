import type { DatasetOf } from '../../datasets/dataset'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { checkSettings } from '../../operations/parameter'
import { RUN_PARAMETERS } from '../../operations/particles/parameters'
import { prepareRun } from '../../operations/particles/prepare-run'
import { captureFrame } from '../../particles/frame'
import type { Simulation, StepStatistics } from '../../particles/simulation'
import { ABSENT } from '../../particles/tree/particle-tree'
import type { DatasetStore } from '../dataset-store'
import type { DatasetId, RequestOf } from '../protocol'
import type { PlayedFrame, RunDescription, RunRequest } from './messages'
import { placeRun } from './place-run'

interface OpenRun {
  key: string
  simulation: Simulation
  description: RunDescription
}

/** A jump reports this many of its last steps, for the charts. */
const STEPS_REPORTED = 200

/** Holds the run that the window is playing. Calls take turns, since each moves the one simulation. */
export class Player {
  private run: OpenRun | null = null
  private turn: Promise<unknown> = Promise.resolve()

  constructor(private readonly store: DatasetStore) {}

  describe(request: RunRequest, job: Job): Promise<RunDescription> {
    return this.inTurn(async () => (await this.open(request, job)).description)
  }

  frame({ step, maxLeaves, hash, ...request }: RequestOf<'particleFrame'>, job: Job): Promise<PlayedFrame> {
    return this.inTurn(async () => {
      const { simulation } = await this.open(request, job)
      const from = simulation.currentStep
      await simulation.seekInJob(step < from ? step : Math.max(from, step - STEPS_REPORTED), job)
      const taken: StepStatistics[] = []
      while (simulation.currentStep < step) {
        await job.checkpoint('Simulating', (simulation.currentStep - from) / (step - from))
        simulation.step()
        taken.push(simulation.statistics())
      }
      const frame = captureFrame(simulation, { maxLeaves })
      return { ...frame, hues: huesOf(simulation, frame.ids), treeHash: hash ? simulation.treeHash() : '', taken }
    })
  }

  stop(): Promise<null> {
    return this.inTurn(() => Promise.resolve((this.run = null)))
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work)
    this.turn = result.catch(() => {})
    return result
  }

  private async open({ inputs, settings }: RunRequest, job: Job): Promise<OpenRun> {
    const key = JSON.stringify([inputs, settings])
    if (this.run?.key === key) return this.run
    this.run = null
    const datasets = {
      tracks: await this.input(inputs.tracks, 'file'),
      obstacles: await this.input(inputs.obstacles, 'vector'),
    }
    await job.checkpoint('Starting', 0)
    const prepared = await prepareRun(datasets, checkSettings(RUN_PARAMETERS, settings), job)
    const simulation = prepared.start()
    const { grid } = simulation
    const description: RunDescription = {
      steps: prepared.steps,
      count: simulation.settings.count,
      dimensions: simulation.settings.dimensions,
      crs: grid.crs,
      place:
        (datasets.tracks ?? datasets.obstacles)
          ? await placeRun(grid, prepared.tracks?.bounds ?? grid.extent, job)
          : null,
      exits: simulation.exits.flat(),
      badRows: prepared.tracks?.badRows ?? [],
      warnings: job.warnings,
    }
    return (this.run = { key, simulation, description })
  }

  private async input<Kind extends 'file' | 'vector'>(
    id: DatasetId | undefined,
    kind: Kind,
  ): Promise<DatasetOf<Kind> | undefined> {
    if (id === undefined) return undefined
    const { dataset } = await this.store.get(id)
    if (dataset.kind === kind) return dataset as DatasetOf<Kind>
    throw new DataError(`${dataset.name} cannot serve as ${kind === 'file' ? 'tracks' : 'obstacles'}. Choose another.`)
  }
}

function huesOf({ settings, particles, tree }: Simulation, ids: Uint32Array): Uint8Array | null {
  if (settings.motion === 'gravity' && settings.start === 'discs') return Uint8Array.from(ids, (id) => 128 * (id & 1))
  if (settings.motion !== 'flock') return null
  const { velocities, dimensions, count } = particles
  const hues = new Uint8Array(ids.length)
  for (let at = 0, shown = 0; at < dimensions * count; at += dimensions) {
    if (tree.cells[at] !== ABSENT) hues[shown++] = (128 / Math.PI) * Math.atan2(velocities[at + 1], velocities[at])
  }
  return hues
}
