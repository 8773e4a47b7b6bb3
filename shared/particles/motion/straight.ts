import type { ObstacleMap } from '../obstacles'
import { LAST_INSIDE, type Motion, type Particles } from '../particles'
import type { SimulationSettings } from '../settings'

/** Moves each particle by its velocity, however far. Among obstacles the walls always bounce. */
export class StraightMotion implements Motion {
  constructor(
    private readonly particles: Particles,
    private readonly walls: SimulationSettings['walls'],
    private readonly obstacles?: ObstacleMap,
  ) {}

  move(): void {
    const { obstacles } = this
    const { positions, velocities } = this.particles
    if (obstacles) {
      for (let at = 0; at < positions.length; at += 2) obstacles.slide(positions, velocities, at, -1)
      return
    }
    const closed = this.walls !== 'open'
    const bounces = this.walls === 'bounce'
    for (let i = 0; i < positions.length; i++) {
      let position = positions[i] + velocities[i]
      if ((position < 0 || position >= 1) && closed) {
        const crossings = Math.floor(position)
        position -= crossings
        if (bounces && (crossings & 1) === 1) {
          position = 1 - position
          velocities[i] = -velocities[i]
        }
        position = Math.min(position, LAST_INSIDE)
      }
      positions[i] = position
    }
  }
}
