import type { Motion, Particles } from '../particles'
import type { ParticleTree } from '../tree/particle-tree'
import { NeighbourSearch } from './neighbours'
import { meanSpacing } from './starts'

/** How far a bird sees, in mean spacings. */
const SIGHT = 1.3
/** It shies from those within this share of its sight. */
const PERSONAL_SPACE = 0.45
/** The weight of each urge against 1 for keeping its heading. */
const ALIGNMENT = 0.2
const COHESION = 0.12
const SEPARATION = 0.25

/** Reynolds's flocking at a constant speed: match the neighbours' heading, make for their middle, and keep apart. */
export class Flock implements Motion {
  private readonly search: NeighbourSearch
  /** All birds steer by the old velocities, so their order does not matter. */
  private readonly steered: Float64Array
  private readonly stride: number

  constructor(
    private readonly particles: Particles,
    tree: ParticleTree,
    speed: number,
    private readonly drift: Motion,
  ) {
    this.search = new NeighbourSearch(particles, tree, SIGHT * meanSpacing(particles))
    this.steered = new Float64Array(particles.velocities.length)
    this.stride = speed * meanSpacing(particles)
  }

  move(step: number): void {
    this.search.reset()
    for (let bird = 0; bird < this.particles.count; bird++) this.steer(bird)
    this.particles.velocities.set(this.steered)
    this.drift.move(step)
  }

  private steer(bird: number): void {
    const { search, steered, stride } = this
    const { positions, velocities, dimensions } = this.particles
    const at = dimensions * bird
    const count = search.around(bird)
    for (let axis = 0; axis < dimensions; axis++) steered[at + axis] = velocities[at + axis]
    for (let i = 0; i < count; i++) {
      const other = dimensions * search.found[i]
      let squared = 0
      for (let axis = 0; axis < dimensions; axis++) {
        const gap = positions[other + axis] - positions[at + axis]
        squared += gap * gap
      }
      const distance = Math.sqrt(squared)
      const crowding = 1 - distance / (PERSONAL_SPACE * search.radius)
      const repulsion = crowding > 0 && distance > 0 ? (SEPARATION * crowding) / distance : 0
      const attraction = stride * (COHESION / (count * search.radius) - repulsion)
      for (let axis = 0; axis < dimensions; axis++) {
        const gap = positions[other + axis] - positions[at + axis]
        steered[at + axis] += attraction * gap + (ALIGNMENT * velocities[other + axis]) / count
      }
    }
    let squared = 0
    for (let i = at; i < at + dimensions; i++) squared += steered[i] * steered[i]
    if (squared > 0) for (let i = at; i < at + dimensions; i++) steered[i] *= stride / Math.sqrt(squared)
  }
}
