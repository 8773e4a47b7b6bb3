/**
 * All that changes as a simulation runs. Space is the unit square or cube, with y downwards as in a grid, and time is
 * in steps. Particles are stored roughly in Morton order, so that a particle's number changes and only its id lasts.
 */
export interface Particles {
  readonly dimensions: 2 | 3
  readonly count: number
  /** `dimensions` numbers each. NaN for a particle that is nowhere. */
  readonly positions: Float64Array
  readonly velocities: Float64Array
  readonly ids: Uint32Array
}

/** Moves particles. It reads the tree as the step before left it, and keeps no state of its own between steps. */
export interface Motion {
  /** Takes the particles to where they are at `step`. */
  move(step: number): void
  /** The last phase of every update, for what a motion keeps on the tree. */
  gather?(): void
}
