import type { ObstacleMap } from '../obstacles'
import type { Motion } from '../particles'
import type { SimulationSettings } from '../settings'
import type { ParticleTree } from '../tree/particle-tree'

/** Moves each particle by its velocity, however far. Among obstacles the walls always bounce. */
export class StraightMotion implements Motion {
  constructor(
    private readonly tree: ParticleTree,
    private readonly walls: SimulationSettings['walls'],
    private readonly obstacles?: ObstacleMap,
  ) {}

  move(): void {
    const { obstacles } = this
    const { positions, velocities } = this.tree
    if (!obstacles) this.tree.drift(this.walls)
    else for (let at = 0; at < positions.length; at += 2) obstacles.slide(positions, velocities, at, -1)
  }
}
