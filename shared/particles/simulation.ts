import type { Grid } from '../grid/grid'
import { UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { Crowd } from './motion/crowd'
import { Flock } from './motion/flock'
import { Gravity } from './motion/gravity'
import { Playback } from './motion/playback'
import { scatter } from './motion/starts'
import { StraightMotion } from './motion/straight'
import { ObstacleMap, squareAround, type Obstacles } from './obstacles'
import type { Motion, Particles } from './particles'
import { checkRange, completeSettings, type SimulationSettings } from './settings'
import { Snapshots } from './snapshots'
import type { Tracks } from './tracks'
import { hashTree } from './tree/hash'
import { ABSENT, ParticleTree } from './tree/particle-tree'

export interface SimulationInputs {
  obstacles?: Obstacles
  /** For the `tracks` motion. With obstacles, both must be in one CRS. */
  tracks?: Tracks
  /** The memory for seeking: 128 MiB unless given. */
  snapshotBytes?: number
  /** Milliseconds, such as `() => performance.now()`. Without it, steps are not timed. */
  clock?: () => number
}

/** The last step. At step 0 no work has been done. */
export interface StepStatistics {
  step: number
  /** The particles in the tree. */
  present: number
  /** The depth of a particle's leaf, averaged over those. */
  meanLeafDepth: number
  levelsCrossed: number
  swaps: number
  splits: number
  merges: number
  moveMs: number
  /** The update method, and for gravity the centres of mass. */
  updateMs: number
}

/** Steps between sorts of the particles' storage. A sort costs about two rebuilds. */
const SORT_INTERVAL = 64

export class Simulation {
  readonly settings: SimulationSettings
  /** Where the unit square lies on the map: on the obstacles, around the tracks, or else from 0 to 1. */
  readonly grid: Grid
  readonly particles: Particles
  readonly tree: ParticleTree
  currentStep = 0
  private readonly motion: Motion
  private readonly snapshots: Snapshots
  private moveMs = 0
  private updateMs = 0

  constructor(
    given: Partial<SimulationSettings> = {},
    readonly inputs: SimulationInputs = {},
  ) {
    const { obstacles, snapshotBytes = 128 << 20 } = inputs
    const tracks = given.motion === 'tracks' ? inputs.tracks : undefined
    const settings = (this.settings = completeSettings(tracks ? { ...given, count: tracks.labels.length } : given))
    const { dimensions, depth } = settings
    if (obstacles && dimensions === 3) throw new UsageError('Obstacles are on a map. Use 2 dimensions.')
    if (obstacles && obstacles.grid.depth > depth) {
      throw new UsageError(`The obstacles have depth ${obstacles.grid.depth}. Use a depth of at least that.`)
    }
    if (obstacles) this.grid = { ...obstacles.grid, depth }
    else this.grid = { extent: tracks ? squareAround(tracks.bounds) : [0, 0, 1, 1], depth, crs: tracks?.crs ?? null }
    this.tree = new ParticleTree({ ...settings, skeleton: obstacles })
    this.particles = this.tree
    this.snapshots = new Snapshots(this.particles, snapshotBytes)
    this.motion = this.startMotion()
    this.tree.buildAfresh()
    this.tree.sortStorage()
    this.motion.gather?.()
    this.snapshots.offer(0)
  }

  /** For tracks, the time of the current step in milliseconds since 1970. */
  get time(): number | null {
    return this.motion instanceof Playback ? this.motion.timeAt(this.currentStep) : null
  }

  /** For a crowd, x and y of each exit in the unit square. */
  get exits(): number[][] {
    return this.motion instanceof Crowd ? this.motion.exits : []
  }

  step(): void {
    const { clock } = this.inputs
    const start = clock ? clock() : 0
    if (this.currentStep % SORT_INTERVAL === SORT_INTERVAL - 1) {
      this.tree.sortStorage()
      this.motion.gather?.()
    }
    this.motion.move(++this.currentStep)
    this.tree.place()
    const moved = clock ? clock() : 0
    this.tree.update(this.settings.method)
    this.motion.gather?.()
    this.moveMs = moved - start
    this.updateMs = clock ? clock() - moved : 0
    this.snapshots.offer(this.currentStep)
  }

  /** Goes to any step. The frame and the statistics there do not depend on the way taken. */
  seek(step: number): void {
    this.restoreBefore(step)
    while (this.currentStep < step) this.step()
  }

  /** `seek`, with progress. When cancelled it stays at a whole step on the way. */
  async seekInJob(step: number, job: Job): Promise<void> {
    this.restoreBefore(step)
    for (const from = this.currentStep; this.currentStep < step; this.step()) {
      await job.checkpoint('Simulating', (this.currentStep - from) / (step - from))
    }
  }

  statistics(): StepStatistics {
    const { cells, levels, count, dimensions, grid } = this.tree
    let present = 0
    let depths = 0
    for (let particle = 0; particle < count; particle++) {
      if (cells[dimensions * particle] === ABSENT) continue
      present++
      depths += grid.depth - levels[particle]
    }
    const { currentStep: step, moveMs, updateMs } = this
    return { step, present, meanLeafDepth: present && depths / present, ...this.tree.work(), moveMs, updateMs }
  }

  /** 16 hexadecimal digits that stand for the leaves and the ids in each. */
  treeHash(): string {
    return hashTree(this.tree)
  }

  /** A snapshot has no record of what its step changed, so the last step of a seek is always taken anew. */
  private restoreBefore(step: number): void {
    checkRange('step', step, 0, 2 ** 31 - 1)
    const kept = this.snapshots.latest(Math.max(step - 1, 0))
    if (this.currentStep <= step && this.currentStep >= kept) return
    this.snapshots.restore(kept)
    this.currentStep = kept
    this.tree.buildAfresh()
    this.moveMs = this.updateMs = 0
    this.motion.gather?.()
  }

  private startMotion(): Motion {
    const { particles, tree, settings, grid } = this
    const { obstacles, tracks } = this.inputs
    if (settings.motion === 'crowd') return new Crowd(particles, tree, settings, grid, obstacles)
    if (settings.motion === 'tracks') {
      if (!tracks) throw new UsageError('There are no tracks to play. Open a CSV or GPX file of them.')
      const playback = new Playback(particles, tracks, grid, settings.trackSteps)
      playback.move(0)
      return playback
    }
    const ground = obstacles && new ObstacleMap(obstacles)
    scatter(particles, settings, ground)
    const drift = new StraightMotion(tree, settings.walls, ground)
    if (settings.motion === 'gravity') return new Gravity(particles, tree, settings, drift)
    return settings.motion === 'flock' ? new Flock(particles, tree, settings.speed, drift) : drift
  }
}
