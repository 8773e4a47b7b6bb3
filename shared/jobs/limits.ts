import { DataError } from './errors'
import { grouped } from './wording'

const MIB = 2 ** 20
const GIB = 2 ** 30

/**
 * How much Quadrille takes on. docs/limits.md states each of these. Most follow from three facts of the hosts: a buffer
 * holds under 2 GiB, the JavaScript heap 4 GiB, and a WebAssembly instance 4 GiB.
 */
export const LIMITS = {
  fileBytes: 2 * GIB - 1,
  /** V8 makes no longer string. */
  textBytes: 500 * MIB,
  /** A .prj, .cpg, world file or recipe, and the text of any CRS. */
  noteBytes: MIB,

  /** These three count all that one input's archives hold, at every level. */
  archivedFiles: 100_000,
  unpackedBytes: 64 * GIB,
  /** Archives inside archives are unpacked to be listed, and so are all in memory at once. */
  innerArchiveBytes: 2 * GIB,
  /** A larger file is not unpacked if it would grow more than `expansion` times, as only filler does. */
  trustedBytes: 256 * MIB,
  expansion: 700,

  archiveNesting: 3,
  /** JSON and XML. */
  markupNesting: 256,
  /** Collections in WKT, WKB and FlatGeobuf. */
  geometryNesting: 32,
  crsNesting: 16,
  conditionNesting: 100,
  /** Characters. A LIKE pattern becomes regular expressions, whose compiler recurses. */
  patternLength: 1000,

  features: 50_000_000,
  /** At 16 bytes each, in one buffer. */
  vertices: 130_000_000,
  /** Outside shapefiles, a feature is held in the heap while it is read. */
  featureVertices: 20_000_000,
  featureParts: 2_000_000,
  /** Numbers, brackets and commas in a text that is parsed whole: one feature, or a TopoJSON. */
  textItems: 50_000_000,
  fields: 32_767,
  /** Attributes that are decoded as the file is read, by the heap that they take. */
  attributeBytes: 2.5 * GIB,
  csvRows: 10_000_000,
  csvCells: 50_000_000,
  /** A strip, a row of tiles, or an interlaced PNG, unpacked. */
  rasterBandBytes: GIB,
  /** The longer side of a pixel over its shorter, since each becomes that many cells. */
  pixelStretch: 64,

  /** At 16 bytes for the node over three more blocks, in one buffer. */
  blocks: 390_000_000,
  /** For work that keeps a record of each: edge leaves, patches, tracing, routes and transforms. */
  listedBlocks: 100_000_000,
  /** Each is several objects in a report. */
  classes: 8_000_000,
  /** Nodes or clones in one level of a lockstep build, whose next step must fit a WebAssembly instance. */
  levelWidth: 24_000_000,
  /** In a PR quadtree, for the same reason. */
  treePoints: 20_000_000,

  faces: 5_000_000,
  corners: 20_000_000,
  faceCorners: 1_000_000,
  /** In cutting up one face, which takes cubic time at worst. This many take a second or two. */
  faceSteps: 200_000_000,
  /** With those along which faces cut one another. */
  sceneEdges: 20_000_000,

  /** With their nodes, this many fit the 2 GiB of one tree's memory. */
  particles: 4_000_000,
  /** All frames are held in memory until they are written. */
  framePoints: 5_000_000,
} as const

/** "a.csv has over 10,000,000 rows, the limit. Split it." */
export function overLimit(subject: string, limit: number, things: string, remedy: string): DataError {
  return new DataError(`${subject} has over ${grouped(limit)} ${things}, the limit. ${remedy}`)
}

/** "500 MiB", "2.5 GiB". */
export function inBytes(bytes: number): string {
  const [unit, name] = bytes >= GIB ? [GIB, 'GiB'] : [MIB, 'MiB']
  return `${Number((bytes / unit).toPrecision(3))} ${name}`
}

/** "about 560,000,000". */
export function roughly(count: number): string {
  return `about ${grouped(Number(count.toPrecision(2)))}`
}
