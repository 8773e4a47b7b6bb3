// The library's whole surface. What is declared here must keep working, so it names no type of the engines.

/** An attribute or a class. Dates are ISO 8601 text, and null is a missing value. */
export type Value = string | number | boolean | null

export type Bounds = [west: number, south: number, east: number, north: number]

declare const opaque: unique symbol

/** A layer, a quadtree or a table in memory. It never changes, and only this library can make one. */
export interface Dataset {
  /** Later versions may add kinds. */
  readonly kind: 'vector' | 'region' | 'edge-tree' | 'table' | 'file'
  readonly name: string
  readonly [opaque]: true
}

/** The path of a file or a folder, or files in memory, such as the parts of a shapefile. */
export type Source = string | readonly { name: string; bytes: Uint8Array }[]

export interface JobOptions {
  /** Aborting it makes the call reject with a `CancelledError`. */
  signal?: AbortSignal
  /** `fraction` is how much of that stage is done, from 0 to 1. */
  onProgress?: (progress: { stage: string; fraction: number }) => void
  /** Without it, warnings go to `process.emitWarning`. */
  onWarning?: (message: string) => void
  /** The most threads to use. The default is one for each core. */
  threads?: number
}

export interface ReadOptions extends JobOptions {
  /** Which layer to read where the source holds several. */
  layer?: string
  /** The encoding of its text, such as utf-8 or windows-1251. */
  encoding?: string
  /** The CRS that it is really in, if it declares none or a wrong one. */
  sourceCrs?: string
  /** The geometry columns of a CSV, if they are not found. */
  xColumn?: string
  yColumn?: string
  wktColumn?: string
}

export interface WriteOptions extends JobOptions {
  /** Replace the file if it exists. */
  overwrite?: boolean
  /** Also list the blocks that hold nothing. */
  includeEmpty?: boolean
  /** Pixels along a picture's longer side. */
  pictureSize?: number
}

/** What is reported of a region quadtree. */
export interface TreeReport {
  depth: number
  extent: Bounds
  cellSize: number
  /** `EPSG:n` where there is a code, or else the definition. */
  crs: string | null
  field: string | null
  /** All leaves; `blocks` counts the non-empty ones. */
  leaves: number
  blocks: number
  /** `area` is in square units of the CRS. */
  classes: { value: Value; cells: number; area: number }[]
}

/** A square of 2^level cells a side. `morton`, `col` and `row` are those of its top-left cell. */
export interface Block {
  morton: number
  level: number
  col: number
  row: number
  value: Value
  bounds: Bounds
}

/** Each command's inputs, settings and output. The build adds the rest from their declarations. */
export interface Commands {
  // COMMANDS
  convert: { inputs: { input: Dataset | Source }; settings: object; output: Dataset }
}

/** Reads any format that the command line reads. */
export function read(source: Source, options?: ReadOptions): Promise<Dataset>

/** Writes a whole file or none. The path's extension picks the format. */
export function write(dataset: Dataset, path: string, options?: WriteOptions): Promise<void>

/** Turns a vector layer into a region quadtree, as `quadrille convert` does. */
export function rasterize(
  layer: Dataset | Source,
  settings?: Commands['convert']['settings'],
  options?: JobOptions,
): Promise<{ output: Dataset; report: TreeReport }>

/** Runs a command. Settings are its flags in camel case, and the report is what `--json` prints. */
export function run<Name extends keyof Commands>(
  command: Name,
  inputs: Commands[Name]['inputs'],
  settings?: Commands[Name]['settings'],
  options?: JobOptions,
): Promise<{ output: Commands[Name]['output']; report: Record<string, unknown> }>

/** The non-empty blocks of a region quadtree, in Morton order. */
export function blocks(tree: Dataset): IterableIterator<Block>

/** The rows of a table, or the attributes of a vector layer's features. */
export function rows(dataset: Dataset): IterableIterator<Record<string, Value>>

/** A quadtree's value at a point in its own CRS; undefined where it is empty, and outside its grid. */
export function valueAt(tree: Dataset, x: number, y: number): Value | undefined

/** The input is missing, damaged or unfit for the job. */
export class DataError extends Error {}

/** The call itself is wrong, whatever the data. */
export class UsageError extends Error {}

export class CancelledError extends Error {}
