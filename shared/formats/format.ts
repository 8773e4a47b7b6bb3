import type { Dataset, DatasetKind, DatasetOf } from '../datasets/dataset'
import type { LayerStyle } from '../drawing/style'
import type { Job } from '../jobs/job'

/** A file on disk, in memory or inside an archive. */
export interface SourceFile {
  /** As the user knows it, for messages; a path inside an archive keeps its folders, with "/" between them. */
  name: string
  read(): Promise<Uint8Array>
  /** In bytes, for a file on disk or in an archive. */
  size?: number
  /** For a file on disk: fills `target` from a position, as far as the file goes, and gives the number of bytes. */
  readAt?(this: void, position: number, target: Uint8Array): number
  /** For a file in an archive: its bytes as they are unpacked. They just end at any damage, which `read` reports. */
  stream?(): AsyncIterable<Uint8Array>
  /** Each read gives bytes of its own, which the reader may write over. */
  disposable?: boolean
}

export interface ReadOptions {
  /** Which layer to take where the files hold several. */
  layer?: string
  /** Overrides the text encoding that the file declares or that detection finds. */
  encoding?: string
  /** Overrides the CRS that the file declares. The coordinates stay as they are. */
  sourceCrs?: string
  /** Keep the first file as it is, whatever its extension, for an operation that reads it itself. */
  unparsed?: boolean
  /** In a table of text, the columns that hold the coordinates, or else the one that holds WKT. */
  xColumn?: string
  yColumn?: string
  wktColumn?: string
}

export interface ReadRequest {
  file: SourceFile
  /** The file of the same name with another extension (lower case, no dot), whatever its letter case. */
  sidecar(extension: string): SourceFile | undefined
  /** The name for the dataset: the file's, without folder or extension. */
  name: string
  options: ReadOptions
  job: Job
}

export interface InnerLayer {
  name: string
  /** Passed over, with a warning, when the user chose no layer: the few points in a file of polygons, say. */
  minor?: boolean
}

export interface Reader {
  /** Whether a file with a `generic` extension is a layer, when it is found among others. */
  isLayer?(request: ReadRequest): Promise<boolean>
  /** For formats that hold several layers in one file; `read` then finds the chosen one in `options.layer`. */
  layers?(request: ReadRequest): Promise<InnerLayer[]>
  /**
   * Refuses a file that has no layer within the limits, without holding it. `read` does the same, so this is for a host
   * that has to copy the file first.
   */
  countAhead?(request: ReadRequest): Promise<void>
  read(request: ReadRequest): Promise<Dataset>
}

export interface InputFormat {
  label: string
  /** Lower case, without the dot. */
  extensions: readonly string[]
  /** Extensions of the files that belong beside the main one. */
  sidecars?: readonly string[]
  /** Those of `extensions` that read-me files, logos and metadata also have. */
  generic?: readonly string[]
  load(): Promise<Reader>
}

/** One file being written. The caller may reuse `bytes` once the promise resolves. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>
  /** Overwrites bytes that were written earlier, for headers that hold sizes and offsets. */
  patch(position: number, bytes: Uint8Array): Promise<void>
}

/** Where an export goes. Nothing shows under its final name until `commit`. */
export interface Output {
  /** The main file's name, whose extension picks the format. */
  name: string
  /** Starts the main file or, given an extension (no dot), the sidecar of the same name. */
  open(sidecarExtension?: string): Promise<ByteSink>
  /** Waits for the disk with checkpoints, and so leaves little for `commit`, which cannot be cancelled. */
  flush?(job: Job): Promise<void>
  commit(): Promise<void>
  /** Removes whatever was written and leaves older files as they were. */
  discard(): Promise<void>
}

export interface WriteOptions {
  /** Also write the empty leaves, in formats that list blocks. */
  includeEmpty?: boolean
  /** Pixels along a picture's longer side. */
  pictureSize?: number
  /** How a picture is coloured and outlined; as a new layer would be, unless given. */
  style?: LayerStyle
}

export interface WriteRequest<Kind extends DatasetKind> {
  dataset: DatasetOf<Kind>
  output: Pick<Output, 'name' | 'open'>
  options: WriteOptions
  job: Job
}

export type Writer<Kind extends DatasetKind> = (request: WriteRequest<Kind>) => Promise<void>

export interface OutputFormat {
  label: string
  /** What the format is good for, in one sentence. */
  help: string
  /** Lower case, without the dot; the first is the usual one. */
  extensions: readonly string[]
  /** The `WriteOptions` that it heeds. */
  options?: readonly (keyof WriteOptions)[]
  /** A lazy writer for each kind of dataset that the format can hold. */
  writers: { [Kind in DatasetKind]?: () => Promise<Writer<Kind>> }
}
