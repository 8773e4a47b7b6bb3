import type { MemoryFile } from '../../formats/memory-output'
import type { Step } from '../../lockstep/build'
import type { Folded } from '../../lockstep/fold'
import type { RawSettings } from '../../operations/parameter'
import type { SceneReport } from '../../operations/projection/run-hidden-edges'
import type { BothSizes } from '../../operations/projection/segment-tree'
import type { VisibleArea } from '../../operations/projection/visible-areas'
import type { Vector } from '../../projection/scene'
import type { DatasetId, ExportTarget } from '../protocol'

/** The input and settings of `hidden-edges`, so that the window and the command line cannot drift apart. */
export interface SceneRequest {
  layer?: DatasetId
  settings: RawSettings
}

export const STAGES = ['scene', 'projected', 'subdivision', 'visible', 'trees'] as const

export type Stage = (typeof STAGES)[number]

export interface SceneFacts extends SceneReport {
  /** The outermost vertices in many directions, by which a camera can frame the scene. */
  outline: Vector[]
  warnings: readonly string[]
}

/** The faces in view, as a region tree's non-empty blocks. */
export interface ShadedBlocks {
  depth: number
  /** Column, row, level, object and brightness (0 to 255) of each block. */
  blocks: Int32Array
}

export const BLOCK_SIZE = 5

/** One view. Lines are x and y of both ends, in shares of the grid's side from its top left. */
export interface SceneFrame {
  stage: Stage
  depth: number
  /** The build of the MX tree. */
  steps: Step[]
  edgeCells: number
  edgesInView: number
  /** The time that hiding the edges took. */
  ms: number
  visible: Float32Array
  projected?: Float32Array
  shaded?: ShadedBlocks
  trees?: { mx: Folded; leeWoo?: Folded; sizes?: BothSizes; segments?: number }
}

export interface ProjectionMessages {
  /** Prepares a scene, which the engine keeps until it is asked for another. */
  sceneFacts: { request: SceneRequest; reply: SceneFacts }
  /** A `draft` is coarse and quick, for a camera that is still moving. */
  viewScene: { request: SceneRequest & { stage: Stage; draft: boolean }; reply: SceneFrame }
  /** The largest `most` of the areas, with the count and sum of all. */
  visibleAreas: {
    request: SceneRequest & { per: 'object' | 'face'; most: number }
    reply: { rows: VisibleArea[]; count: number; total: number }
  }
  exportView: {
    request: SceneRequest & { target: ExportTarget }
    reply: { files: MemoryFile[]; warnings: readonly string[] }
  }
}
