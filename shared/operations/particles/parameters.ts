import { MAX_DEPTH } from '../../grid/grid'
import { DEFAULT_SETTINGS } from '../../particles/settings'
import { MAX_BUCKET, MAX_PARTICLES } from '../../particles/tree/leaf'
import { READ_PARAMETERS } from '../file-parameters'
import type { Parameters, Settings } from '../parameter'

export const DEFAULT_STEPS = 100
const MAX_STEPS = 1_000_000

/** All that decides a run's frames, beside its inputs. */
export const RUN_PARAMETERS = {
  count: {
    type: 'integer',
    min: 1,
    max: MAX_PARTICLES,
    default: DEFAULT_SETTINGS.count,
    label: 'Count',
    help: 'How many particles there are. Tracks bring their own.',
  },
  steps: {
    type: 'integer',
    min: 0,
    max: MAX_STEPS,
    label: 'Steps',
    help: `How many steps to take. The default is ${DEFAULT_STEPS}, or for tracks the whole record.`,
  },
  speed: {
    type: 'number',
    min: 0,
    max: 1e6,
    default: DEFAULT_SETTINGS.speed,
    label: 'Speed',
    help: 'The distance moved in a step over the mean spacing of the particles. For gravity it scales the time step.',
  },
  seed: {
    type: 'integer',
    min: -(2 ** 31),
    max: 2 ** 32 - 1,
    default: DEFAULT_SETTINGS.seed,
    label: 'Seed',
    help: 'The same seed and settings give the same frames.',
  },
  method: {
    type: 'choice',
    default: 'dynamic',
    label: 'Method',
    help: 'How the tree follows the particles. All four give the same tree.',
    choices: [
      { value: 'rebuild', label: 'Rebuild', help: 'Builds the tree afresh; the fastest above a speed of about 0.3.' },
      { value: 'reinsert', label: 'Reinsert', help: 'Deletes and inserts each particle that left its leaf.' },
      { value: 'dynamic', label: 'Dynamic', help: 'Moves each from below, then refines and coarsens once.' },
      { value: 'table', label: 'Table', help: 'Carries them through sorted lists, in two passes over the tree.' },
    ],
  },
  motion: {
    type: 'choice',
    label: 'Motion',
    help: 'What moves the particles, unless they follow tracks. The default is straight.',
    choices: [
      { value: 'straight', label: 'Straight lines' },
      { value: 'gravity', label: 'Gravity', help: 'Each pulls on all the others, by Barnes–Hut.' },
      { value: 'flock', label: 'Flock', help: 'Each steers by its neighbours.' },
      { value: 'crowd', label: 'Crowd', help: 'Each walks to the nearest exit, around the obstacles.' },
    ],
  },
  dimensions: {
    type: 'choice',
    default: '2',
    label: 'Space',
    help: 'A quadtree in 2 dimensions, or an octree in 3.',
    choices: [
      { value: '2', label: '2D, quadtree' },
      { value: '3', label: '3D, octree' },
    ],
  },
  start: {
    type: 'choice',
    label: 'Start',
    help: 'Where the particles begin. The default is uniform, or for gravity two discs.',
    choices: [
      { value: 'uniform', label: 'Uniform' },
      { value: 'gaussian', label: 'Gaussian' },
      { value: 'discs', label: 'Two discs' },
    ],
  },
  walls: {
    type: 'choice',
    label: 'Walls',
    help: 'What happens at the edge. The default is bounce, or for gravity open.',
    choices: [
      { value: 'bounce', label: 'Bounce' },
      { value: 'wrap', label: 'Wrap around' },
      { value: 'open', label: 'Open', help: 'A particle is out of the tree until it comes back.' },
    ],
  },
  bucket: {
    type: 'integer',
    min: 1,
    max: MAX_BUCKET,
    default: DEFAULT_SETTINGS.bucket,
    label: 'Bucket',
    help: 'The most particles in a leaf, except at the depth limit.',
  },
  depth: {
    type: 'integer',
    min: 0,
    max: MAX_DEPTH,
    default: DEFAULT_SETTINGS.depth,
    label: 'Depth limit',
    help: 'Leaves at this depth never split.',
  },
  theta: {
    type: 'number',
    min: 0,
    max: 2,
    default: DEFAULT_SETTINGS.theta,
    label: 'Theta',
    help: 'For gravity, a node acts as one mass when its side is less than this share of its distance. 0 is exact.',
  },
  exits: {
    type: 'text',
    label: 'Exits',
    help: `A crowd's exits in the obstacles' CRS, as "x,y x,y". By default there is one in the middle of each side.`,
  },
  reenter: { type: 'flag', label: 'Re-enter', help: 'A walker who has left starts again.' },
  obstacleDepth: {
    type: 'integer',
    min: 1,
    max: 14,
    default: 9,
    label: 'Obstacle depth',
    help: 'Obstacles block whole cells, 2^depth to a side. Raise it to open narrow passages.',
  },
  extent: {
    type: 'extent',
    label: 'Extent',
    help: "The part of the obstacles' layer to move in. With tracks, it is in their CRS.",
  },
  trackSteps: {
    type: 'integer',
    min: 1,
    max: MAX_STEPS,
    default: DEFAULT_SETTINGS.trackSteps,
    label: 'Track steps',
    help: 'The steps from the first fix of the tracks to the last.',
  },
  dateOrder: {
    type: 'choice',
    label: 'Date order',
    help: "How to read the tracks' dates, where the dates themselves do not tell.",
    choices: [
      { value: 'day-first', label: 'Day first' },
      { value: 'month-first', label: 'Month first' },
      { value: 'year-first', label: 'Year first' },
    ],
  },
  idColumn: { type: 'text', label: 'Id column', help: 'The column that tells the tracks apart, if it is not found.' },
  timeColumn: { type: 'text', label: 'Time column', help: "The column of the tracks' times, if it is not found." },
  // An unparsed file does not carry these read options, so they reach the tracks' reader as settings.
  xColumn: READ_PARAMETERS.xColumn,
  yColumn: READ_PARAMETERS.yColumn,
} as const satisfies Parameters

export const PARTICLE_PARAMETERS = {
  ...RUN_PARAMETERS,
  race: {
    type: 'flag',
    label: 'Race',
    help: 'Run all four methods on the same motion, and compare their trees at every step.',
  },
  write: {
    type: 'choice',
    default: 'points',
    label: 'Contents',
    help: 'What the output holds.',
    choices: [
      { value: 'points', label: 'Points', help: 'The particles of the last frame.' },
      { value: 'density', label: 'Density', help: 'A quadtree of particles per square unit in the last frame.' },
      { value: 'frames', label: 'All frames', help: 'A point for each particle in each frame.' },
      { value: 'statistics', label: 'Statistics', help: 'A table with a row for each step.' },
    ],
  },
  every: {
    type: 'integer',
    min: 1,
    max: MAX_STEPS,
    default: 1,
    label: 'Every',
    help: 'When writing all frames, take one in this many steps.',
  },
  densityBucket: {
    type: 'integer',
    min: 1,
    max: MAX_BUCKET,
    default: 16,
    label: 'Smoothing',
    help: 'When writing density, the most particles in a block. More gives larger blocks and a smoother surface.',
  },
} as const satisfies Parameters

export type RunSettings = Settings<typeof RUN_PARAMETERS>
export type ParticleSettings = Settings<typeof PARTICLE_PARAMETERS>
