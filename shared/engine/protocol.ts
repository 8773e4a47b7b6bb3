import type { Crs } from '../crs/crs'
import type { Summary } from '../datasets/summary'
import type { Frame, WorldPoint } from '../drawing/frame'
import type { LayerStyle, Theme } from '../drawing/style'
import type { LeafKind } from '../edge-trees/edge-tree'
import type { ReadOptions, WriteOptions } from '../formats/format'
import type { MemoryFile } from '../formats/memory-output'
import type { Bounds } from '../grid/bounds'
import type { Block } from '../grid/grid'
import type { PackedError } from '../jobs/errors'
import type { Progress } from '../jobs/job'
import type { Estimate } from '../operations/estimate-conversion'
import type { RawSettings } from '../operations/parameter'
import type { Value } from '../vector/attribute-table'
import type { RowQuery } from '../vector/query-rows'
import type { Subset } from '../vector/subset'
import type { QueryMessages } from './queries/messages'
import type { CompareMessages } from './compare/messages'
import type { ProjectionMessages } from './projection/messages'
import type { ParticleMessages } from './particles/messages'
import type { ReadingPreview } from './reading-preview'

/** The window chooses each dataset's id, so it can give a restarted engine the same datasets again. */
export type DatasetId = string

export type { Estimate, Frame, WorldPoint }

/** The top left and bottom right of a box in the world square. */
export type WorldBox = [WorldPoint, WorldPoint]

export interface Loaded {
  summary: Summary
  /**
   * Longitudes and latitudes around the dataset, with east above 180 where it crosses the antimeridian. Null when it
   * has no CRS that can be transformed, or holds nothing that can be placed.
   */
  earthBounds: Bounds | null
  warnings: readonly string[]
}

export type Segment = [x0: number, y0: number, x1: number, y1: number]

export interface BlockHit extends Block {
  kind: 'block'
  morton: number
  quadkey: string
  /** 0 for an empty block, whose value is null. */
  class: number
  value: Value
  /** In the dataset's CRS. */
  bounds: Bounds
  /** The block's side on the ground; null without a CRS. */
  sideMetres: number | null
  /** A closed ring around the block, for highlighting it. */
  outline: WorldPoint[]
  /** Edge trees only, whose `class` and `value` are those at the point itself. */
  leafKind?: LeafKind
  /** Edge trees only: the edges that the leaf holds, whole, in the dataset's CRS. */
  edges?: Segment[]
}

export interface FeatureHit {
  kind: 'feature'
  /** The feature's row, from 0. */
  feature: number
  /** In the order of the layer's fields. */
  values: Value[]
}

export interface Inspection {
  /** The point in the dataset's CRS; null where the CRS does not reach. */
  position: [x: number, y: number] | null
  hit: BlockHit | FeatureHit | null
}

/** Where an export goes, as the host's `chooseExportTarget` gave it. */
export interface ExportTarget {
  /** The file's name, whose extension picks the format. */
  name: string
  /** Stands for a path that the user chose. Without one, the files come back in the reply. */
  grant?: string
}

/** Every message that the engine answers, with its request and its reply. */
export interface Messages extends QueryMessages, CompareMessages, ProjectionMessages, ParticleMessages {
  /** The names that `open` accepts as `options.layer`. Files may be archives, and sidecars come along with theirs. */
  listLayers: { request: { files: MemoryFile[] }; reply: string[] }
  open: { request: { id: DatasetId; files: MemoryFile[]; options: ReadOptions }; reply: Loaded }
  /** Reads files as `open` does, and keeps nothing. */
  previewReading: { request: { files: MemoryFile[]; options: ReadOptions }; reply: ReadingPreview }
  resolveCrs: { request: { text: string }; reply: Crs }
  close: { request: { id: DatasetId }; reply: null }
  /** What `convert` would make with these settings. */
  estimate: { request: { id: DatasetId; settings: RawSettings; snap?: DatasetId }; reply: Estimate }
  /** Runs an operation, and keeps its output, if it has one, under `outputId` with the name `outputName`. */
  run: {
    request: {
      operation: string
      inputs: Record<string, DatasetId>
      settings: RawSettings
      outputId: DatasetId
      outputName: string
    }
    reply: { output: Loaded | null; report: object; warnings: readonly string[] }
  }
  /** Tile z/x/y of the world square, `size` pixels a side: RGBA rows from the top, not premultiplied; null if blank. */
  tile: {
    request: {
      id: DatasetId
      frame: Frame
      z: number
      x: number
      y: number
      /** 256, or 512 for the same tile on a dense screen, with lines to match. */
      size: 256 | 512
      style: LayerStyle
      theme: Theme
      /** Vector layers only: the features to draw, and whether heavily, as a selection. */
      subset?: Subset
      bold?: boolean
    }
    reply: Uint8ClampedArray | null
  }
  /** What lies at a point. Lines and points count as hit within `reach`, in world units. */
  inspect: {
    request: { id: DatasetId; frame: Frame; point: WorldPoint; reach: number; subset?: Subset }
    reply: Inspection
  }
  /** The features that have any point in a box. */
  featuresIn: { request: { id: DatasetId; frame: Frame; box: WorldBox; subset?: Subset }; reply: Uint32Array }
  boxAround: { request: { id: DatasetId; frame: Frame; subset: Subset }; reply: WorldBox | null }
  /** The features that a table shows, in its order. */
  queryRows: { request: { id: DatasetId; query: RowQuery }; reply: Uint32Array }
  /** A page of a table: for each feature, its values in the fields with these indices. */
  cells: { request: { id: DatasetId; features: number[]; fields: number[] }; reply: Value[][] }
  export: {
    request: { id: DatasetId; target: ExportTarget; options: WriteOptions; subset?: Subset }
    reply: { files: MemoryFile[]; warnings: readonly string[] }
  }
}

export type MessageName = keyof Messages
export type RequestOf<Name extends MessageName> = Messages[Name]['request']
export type ReplyOf<Name extends MessageName> = Messages[Name]['reply']

export type ToEngine =
  { type: 'call'; call: number; name: MessageName; request: unknown } | { type: 'cancel'; call: number }

/** Each call ends in exactly one `reply` or `error`, also when it is cancelled. */
export type FromEngine =
  | { type: 'progress'; call: number; progress: Progress }
  | { type: 'reply'; call: number; reply: unknown }
  | { type: 'error'; call: number; error: PackedError }

/** One end of the line between the window and an engine. Messages are copied, so neither end transfers buffers. */
export interface Channel<Sent, Received> {
  post(message: Sent): void
  listen(receive: (message: Received) => void): void
}
