import { crsIdentifier, sameCrs } from '../../crs/crs'
import type { FileDataset } from '../../datasets/dataset'
import { requestFor } from '../../formats/read'
import type { RecordedTracks } from '../../formats/tracks/fixes'
import { sourcesOf } from '../../formats/unparsed'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { obstaclesFrom, squareAround, type Obstacles } from '../../particles/obstacles'
import type { SimulationSettings } from '../../particles/settings'
import { Simulation, type SimulationInputs } from '../../particles/simulation'
import type { VectorLayer } from '../../vector/layer'
import { DEFAULT_STEPS, type RunSettings } from './parameters'

export interface RunInputs {
  tracks?: FileDataset
  obstacles?: VectorLayer
}

/** A run whose inputs have been read. */
export interface PreparedRun {
  steps: number
  tracks?: RecordedTracks
  start(options?: Partial<Pick<SimulationSettings, 'method'> & Pick<SimulationInputs, 'snapshotBytes'>>): Simulation
}

export async function prepareRun(inputs: RunInputs, given: RunSettings, job: Job): Promise<PreparedRun> {
  if (inputs.tracks && given.motion) throw new UsageError('Tracks bring their own motion. Leave out --motion.')
  if (given.extent && !inputs.obstacles) throw new UsageError('--extent is a part of the obstacles. Give --obstacles.')
  if (given.exits && given.motion !== 'crowd') throw new UsageError('Only a crowd has exits. Use --motion crowd.')
  if (inputs.tracks && (given.steps ?? 0) > given.trackSteps) {
    throw new UsageError(`The tracks end at step ${given.trackSteps}. Lower --steps, or raise --track-steps.`)
  }
  const { count, seed, speed, bucket, depth, start, walls, theta, reenter, trackSteps } = given
  const settings: Partial<SimulationSettings> = {
    count,
    seed,
    speed,
    bucket,
    depth,
    start,
    walls,
    theta,
    reenter,
    trackSteps,
    motion: inputs.tracks ? 'tracks' : given.motion,
    dimensions: given.dimensions === '3' ? 3 : 2,
    exits: given.exits === undefined ? [] : parseExits(given.exits),
  }
  const tracks = inputs.tracks && (await tracksIn(inputs.tracks, given, job))
  const obstacles = inputs.obstacles && (await obstaclesBeside(tracks, inputs.obstacles, given, job))
  const clock = (): number => performance.now()
  return {
    steps: given.steps ?? (tracks ? trackSteps : DEFAULT_STEPS),
    tracks,
    start: ({ method = given.method, snapshotBytes } = {}) =>
      new Simulation({ ...settings, method }, { obstacles, tracks, clock, snapshotBytes }),
  }
}

function parseExits(text: string): [number, number][] {
  const pairs = text
    .trim()
    .replace(/\s*,\s*/g, ',')
    .split(/[\s;]+/)
  return pairs.map((pair) => {
    const numbers = pair.split(',').map((word) => (word === '' ? NaN : Number(word)))
    if (numbers.length === 2 && numbers.every(Number.isFinite)) return [numbers[0], numbers[1]]
    throw new UsageError(`Exits (--exits) must be points, as "x,y x,y", not ${JSON.stringify(text)}.`)
  })
}

async function tracksIn(file: FileDataset, settings: RunSettings, job: Job): Promise<RecordedTracks> {
  const { readTracks } = await import('../../formats/tracks/read')
  const { xColumn, yColumn } = settings
  const options = {
    xColumn,
    yColumn,
    encoding: file.encoding,
    sourceCrs: file.crs ? crsIdentifier(file.crs) : undefined,
  }
  const sources = sourcesOf(file)
  return readTracks(requestFor(sources[0], sources, options, job), settings)
}

/** With tracks, the obstacles are brought into their CRS and cut to the space around them. */
async function obstaclesBeside(
  tracks: RecordedTracks | undefined,
  layer: VectorLayer,
  { obstacleDepth: depth, extent }: RunSettings,
  job: Job,
): Promise<Obstacles> {
  if (!tracks) return obstaclesFrom(layer, job, { depth, extent })
  const options = { depth, extent: extent ?? squareAround(tracks.bounds) }
  if (sameCrs(tracks.crs, layer.crs)) return obstaclesFrom(layer, job, options)
  if (!tracks.crs) {
    throw new DataError(`${tracks.name} has no CRS, so the obstacles cannot be placed. Give one with --source-crs.`)
  }
  if (!layer.crs) {
    throw new DataError(`${layer.name} has no CRS, so it cannot be placed beside the tracks. Assign it one first.`)
  }
  const { reprojectLayer } = await import('../../vector/reproject')
  return obstaclesFrom(await reprojectLayer(layer, tracks.crs, job), job, options)
}
