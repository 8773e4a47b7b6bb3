import type { Particles } from './particles'

const MOST_SNAPSHOTS = 64
const FIRST_INTERVAL = 16

/** Evenly spaced copies of the particles in a fixed store. When it fills, every other one goes and the spacing doubles. */
export class Snapshots {
  /** Entry i is of step `i * interval`. */
  private readonly copies: Pick<Particles, 'positions' | 'velocities' | 'ids'>[]
  private interval = FIRST_INTERVAL
  private taken = 0

  /** The start and one more are kept whatever the budget. Pages that are never written cost no memory. */
  constructor(
    private readonly particles: Particles,
    budgetBytes: number,
  ) {
    const { positions, ids } = particles
    const fitting = Math.min(budgetBytes / (2 * positions.byteLength + ids.byteLength + 1), MOST_SNAPSHOTS)
    this.copies = Array.from({ length: Math.max(2, fitting & ~1) }, () => ({
      positions: new Float64Array(positions.length),
      velocities: new Float64Array(positions.length),
      ids: new Uint32Array(ids.length),
    }))
  }

  /** Call it at every step; it copies when one is due. */
  offer(step: number): void {
    const { copies } = this
    if (step !== this.taken * this.interval) return
    if (this.taken === copies.length) {
      this.taken /= 2
      this.interval *= 2
      for (let i = 1; i < this.taken; i++) {
        const dropped = copies[i]
        copies[i] = copies[2 * i]
        copies[2 * i] = dropped
      }
    }
    copy(this.particles, copies[this.taken++])
  }

  /** The latest step that is kept, up to `step`. */
  latest(step: number): number {
    return Math.min(Math.floor(step / this.interval), this.taken - 1) * this.interval
  }

  /** Takes a step from `latest`. */
  restore(step: number): void {
    copy(this.copies[step / this.interval], this.particles)
  }
}

function copy(from: Snapshots['copies'][number], to: Snapshots['copies'][number]): void {
  to.positions.set(from.positions)
  to.velocities.set(from.velocities)
  to.ids.set(from.ids)
}
