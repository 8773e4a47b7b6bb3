import type { Crs } from '../../crs/crs'
import type { BadRow } from '../../formats/tracks/fixes'
import type { RawSettings } from '../../operations/parameter'
import type { Frame as ParticleFrame } from '../../particles/frame'
import type { StepStatistics } from '../../particles/simulation'
import type { DatasetId, Frame, WorldBox, WorldPoint } from '../protocol'

/** Each request names its whole run, so that a restarted engine can answer it. The engine keeps the latest run. */
export interface RunRequest {
  inputs: Record<string, DatasetId>
  settings: RawSettings
}

/** Where a run's unit square lies in the map's world square. */
export interface RunPlace {
  frame: Frame
  /** What to bring into view. */
  box: WorldBox
  origin: WorldPoint
  /** Offsets from `origin` of a lattice with `side` points a side, in rows from the top. NaN out of the CRS's reach. */
  lattice: Float32Array
  side: number
}

export interface RunDescription {
  steps: number
  count: number
  dimensions: 2 | 3
  crs: Crs | null
  /** Null for a run with neither tracks nor obstacles. */
  place: RunPlace | null
  /** x and y of each of a crowd's exits, in the unit square. */
  exits: number[]
  badRows: BadRow[]
  warnings: readonly string[]
}

export interface PlayedFrame extends ParticleFrame {
  /** An angle for each particle, in 256ths of a turn, where colour has something to show: a heading, or a home disc. */
  hues: Uint8Array | null
  /** Empty unless asked for. */
  treeHash: string
  /** The last of the steps that were taken on the way here. */
  taken: StepStatistics[]
}

export interface ParticleMessages {
  particleRun: { request: RunRequest; reply: RunDescription }
  particleFrame: { request: RunRequest & { step: number; maxLeaves: number; hash: boolean }; reply: PlayedFrame }
  /** Frees the run's memory. */
  particleStop: { request: object; reply: null }
}
