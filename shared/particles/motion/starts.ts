import { DataError } from '../../jobs/errors'
import { seededRandom, type Random } from '../../jobs/random'
import type { ObstacleMap } from '../obstacles'
import type { Particles } from '../particles'
import type { SimulationSettings } from '../settings'
import { gravityStrength, SOFTENING } from './gravity'

/** Draws one particle into `position` and `velocity`, which have three entries whatever the dimensions. */
type Draw = (position: number[], velocity: number[], id: number) => void

const MOST_DRAWS = 100_000

/** The side of the square or cube that each particle would have to itself in a volume. */
export function meanSpacing({ count, dimensions }: Pick<Particles, 'count' | 'dimensions'>, volume = 1): number {
  return (volume / Math.max(count, 1)) ** (1 / dimensions)
}

/** Gives every particle a seeded position, inside the walls and outside obstacles, and a velocity. */
export function scatter(particles: Particles, settings: SimulationSettings, obstacles?: ObstacleMap): void {
  const { dimensions, count, positions, velocities } = particles
  const draw = { uniform, gaussian, discs }[settings.start](settings, seededRandom(settings.seed))
  const position = [0.5, 0.5, 0.5]
  const velocity = [0, 0, 0]
  for (let id = 0; id < count; id++) {
    const at = dimensions * id
    for (let draws = 0, free = false; !free; draws++) {
      if (draws === MOST_DRAWS) {
        throw new DataError(
          'The obstacles leave no room where the particles start. Use a larger extent or another start.',
        )
      }
      draw(position, velocity, id)
      for (let axis = 0; axis < dimensions; axis++) {
        positions[at + axis] = position[axis]
        velocities[at + axis] = velocity[axis]
      }
      free = position.every((value) => value >= 0 && value < 1) && !obstacles?.blocks(positions, at)
    }
  }
}

function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next())
}

function aimAnywhere(velocity: number[], length: number, dimensions: number, random: Random): void {
  const angle = random.between(0, 2 * Math.PI)
  const z = dimensions === 3 ? random.between(-1, 1) : 0
  const level = length * Math.sqrt(1 - z * z)
  velocity[0] = level * Math.cos(angle)
  velocity[1] = level * Math.sin(angle)
  velocity[2] = length * z
}

function uniform(settings: SimulationSettings, random: Random): Draw {
  const stride = settings.speed * meanSpacing(settings)
  return (position, velocity) => {
    for (let axis = 0; axis < settings.dimensions; axis++) position[axis] = random.next()
    aimAnywhere(velocity, stride, settings.dimensions, random)
  }
}

/** One cloud of random shape. Two standard deviations fit inside the walls, and their volume sets the spacing. */
function gaussian(settings: SimulationSettings, random: Random): Draw {
  const { dimensions } = settings
  const radii = Array.from({ length: dimensions }, () => random.between(0.1, 0.4))
  const reach = Math.max(...radii)
  const centre = radii.map(() => random.between(reach, 1 - reach))
  const turn = random.between(0, Math.PI)
  const volume = radii.reduce((product, radius) => product * radius, dimensions === 3 ? (4 * Math.PI) / 3 : Math.PI)
  const stride = settings.speed * meanSpacing(settings, volume)
  return (position, velocity) => {
    const along = (normal(random) * radii[0]) / 2
    const across = (normal(random) * radii[1]) / 2
    position[0] = centre[0] + along * Math.cos(turn) - across * Math.sin(turn)
    position[1] = centre[1] + along * Math.sin(turn) + across * Math.cos(turn)
    if (dimensions === 3) position[2] = centre[2] + (normal(random) * radii[2]) / 2
    aimAnywhere(velocity, stride, dimensions, random)
  }
}

/** Two spinning discs, dense in the middle, on an orbit that draws out tails and then merges them. */
function discs(settings: SimulationSettings, random: Random): Draw {
  const core = 0.035
  const rim = 0.13
  const offset = 0.2
  // Kuzmin's disc: its mass within a radius and its orbital speed both have closed forms.
  const shareInside = 1 - core / Math.hypot(rim, core)
  const pull = gravityStrength(settings) / 2
  const drift = 0.62 * Math.sqrt(pull / (4 * offset))
  return (position, velocity, id) => {
    const side = id % 2 === 0 ? 1 : -1
    const radius = core * Math.sqrt((1 - shareInside * random.next()) ** -2 - 1)
    const orbit = radius * Math.sqrt(pull / shareInside / Math.hypot(radius, core + SOFTENING) ** 3)
    const angle = random.between(0, 2 * Math.PI)
    const tilt = settings.dimensions === 3 && side < 0 ? 0.9 : 0
    const cos = Math.cos(angle)
    const sin = Math.sin(angle)
    position[0] = 0.5 + side * offset + radius * cos
    position[1] = 0.5 + radius * sin * Math.cos(tilt)
    position[2] = 0.5 + radius * sin * Math.sin(tilt) + 0.003 * normal(random)
    velocity[0] = orbit * (0.1 * normal(random) - sin)
    velocity[1] = orbit * (0.1 * normal(random) + cos * Math.cos(tilt)) + side * drift
    velocity[2] = orbit * cos * Math.sin(tilt)
  }
}
