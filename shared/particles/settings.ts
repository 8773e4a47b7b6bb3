import { MAX_DEPTH } from '../grid/grid'
import { UsageError } from '../jobs/errors'
import { grouped } from '../jobs/wording'
import { MAX_BUCKET, MAX_PARTICLES } from './tree/leaf'
import { UPDATE_METHODS, type UpdateMethod } from './methods'

export const MOTIONS = ['straight', 'gravity', 'flock', 'crowd', 'tracks'] as const
export const STARTS = ['uniform', 'gaussian', 'discs'] as const
export const WALLS = ['bounce', 'wrap', 'open'] as const

/** Plain JSON. Equal settings and inputs give equal frames, and `method` changes only the work that they take. */
export interface SimulationSettings {
  motion: (typeof MOTIONS)[number]
  method: UpdateMethod
  dimensions: 2 | 3
  /** Recorded tracks bring their own. */
  count: number
  seed: number
  /** The distance moved in a step over the mean spacing of the particles. For gravity it scales the time step. */
  speed: number
  /** The most particles in a leaf, except at the depth limit. */
  bucket: number
  depth: number
  /** A crowd starts wherever an exit can be reached, and tracks where they were recorded. */
  start: (typeof STARTS)[number]
  /** Past an `open` wall a particle is out of the tree until it comes back. */
  walls: (typeof WALLS)[number]
  /** Gravity: a node acts as one mass when its side is less than this share of its distance. 0 is exact. */
  theta: number
  /** Crowd: points in map coordinates. With none, there is one in the middle of each side. */
  exits: [x: number, y: number][]
  /** Crowd: whether a walker who has left starts again somewhere. */
  reenter: boolean
  /** Tracks: the steps from the first fix to the last. */
  trackSteps: number
}

export const DEFAULT_SETTINGS: Readonly<SimulationSettings> = {
  motion: 'straight',
  method: 'dynamic',
  dimensions: 2,
  count: 10_000,
  seed: 1,
  speed: 0.1,
  bucket: 1,
  depth: 24,
  start: 'uniform',
  walls: 'bounce',
  theta: 0.8,
  exits: [],
  reenter: false,
  trackSteps: 1000,
}

/** Fills in the defaults, which for gravity are two discs in open space, and refuses what cannot run. */
export function completeSettings(given: Partial<SimulationSettings>): SimulationSettings {
  const settings: SimulationSettings = {
    ...DEFAULT_SETTINGS,
    ...(given.motion === 'gravity' && { start: 'discs', walls: 'open' }),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  }
  const choices = { motion: MOTIONS, method: UPDATE_METHODS, dimensions: [2, 3], start: STARTS, walls: WALLS }
  for (const [name, allowed] of Object.entries<readonly unknown[]>(choices)) {
    const value = settings[name as keyof typeof choices]
    if (!allowed.includes(value)) throw new UsageError(`${name} is ${value}. Use one of ${allowed.join(', ')}.`)
  }
  checkRange('count', settings.count, 0, MAX_PARTICLES)
  checkRange('seed', settings.seed, -(2 ** 31), 2 ** 32 - 1)
  checkRange('bucket', settings.bucket, 1, MAX_BUCKET)
  checkRange('depth', settings.depth, 0, MAX_DEPTH)
  checkRange('trackSteps', settings.trackSteps, 1, 1e9)
  checkRange('speed', settings.speed, 0, 1e6, 'number')
  checkRange('theta', settings.theta, 0, 2, 'number')
  if (!settings.exits.every(([x, y]) => Number.isFinite(x + y))) throw new UsageError('Give each exit as x and y.')
  if (settings.dimensions === 3 && (settings.motion === 'crowd' || settings.motion === 'tracks')) {
    throw new UsageError(`The ${settings.motion} motion is on a map. Use 2 dimensions.`)
  }
  return settings
}

export function checkRange(name: string, value: number, low: number, high: number, kind = 'whole number'): void {
  if (value >= low && value <= high && (kind === 'number' || Number.isInteger(value))) return
  throw new UsageError(`${name} is ${value}. Use a ${kind} from ${grouped(low)} to ${grouped(high)}.`)
}
