import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { isPastEnd } from '../damage'
import { addedByPiece, chordsOfStored } from '../features/arcs'
import { FeatureSize } from '../features/feature-size'
import { SHAPE_TYPES } from '../features/shape'
import { SLOT_BYTES, Tally, TEXT_HEADER_BYTES } from '../features/tally'
import { WINDOW_BYTES, type FileWindow } from '../file-window'
import type { Header } from './read-header'
import { FlatTable } from './read-table'
import { BINARY, FEATURE, FIXED_TYPES, GEOMETRY } from './schema'

const POLYGON = SHAPE_TYPES.indexOf('POLYGON')

/** Refuses a file that is past a limit, from the lengths and arcs in its features. Faults are left to the parser. */
export async function countFeatures(file: FileWindow, header: Header, job: Job): Promise<void> {
  const counter = new FeatureCounter(file, header)
  try {
    for (let at = header.start; at < file.byteLength; at = counter.countSome(at)) {
      await job.checkpoint('Counting', at / file.byteLength)
    }
  } catch (error) {
    if (!isPastEnd(error)) throw error
  }
}

class FeatureCounter {
  private readonly tally = new Tally()
  private readonly written = new FeatureSize()
  private readonly drawn = new FeatureSize()
  /** Of each column's values; 0 for those that start with their length. */
  private readonly widths: number[]
  /** Bytes of the feature that are not yet accounted for, since offsets can lead to one part many times. */
  private budget = 0

  constructor(
    private readonly file: FileWindow,
    private readonly header: Header,
  ) {
    this.widths = header.columns.map(({ code }) => FIXED_TYPES[code]?.[1] ?? 0)
  }

  /** Gives the position of the first feature that it did not count. */
  countSome(at: number): number {
    const { file, tally } = this
    for (const stop = Math.min(at + ITEMS_AT_ONCE, file.byteLength); at < stop;) {
      const end = at + 4 + (this.budget = file.getUint32(at, true))
      if (end > file.byteLength) return end
      file.hold(at, Math.min(end - at, WINDOW_BYTES / 2))
      this.written.clear()
      this.drawn.clear()
      const feature = new FlatTable(file, at + 4)
      const geometry = feature.table(FEATURE.geometry)
      if (geometry) tally.addPart(this.geometry(geometry, this.header.geometryType, 0))
      const start = feature.start(FEATURE.properties)
      if (start > at) this.properties(start, Math.min(start + file.getUint32(start - 4, true), end))
      tally.endFeature()
      at = end
    }
    return at
  }

  /** Gives the vertices of points or a curve, which may be only a piece of a part. */
  private geometry(geometry: FlatTable, implied: number, nesting: number): number {
    const { file, tally } = this
    const type = SHAPE_TYPES[geometry.unsigned(GEOMETRY.type, 1) || implied]
    const vertices = geometry.count(GEOMETRY.xy, 8) >>> 1
    const rings = geometry.count(GEOMETRY.ends)
    const members = geometry.count(GEOMETRY.parts)
    this.budget -= 4 + 16 * vertices + 4 * rings
    if (this.budget < 4 * members || !type || nesting > LIMITS.geometryNesting) return 0
    this.written.addVertices(vertices)
    this.written.addParts(rings + members)
    if (members > 0) return this.members(geometry.start(GEOMETRY.parts), members, type === 'COMPOUNDCURVE', nesting)
    if (vertices === 0) return 0
    if (type === 'POINT') return Number.isNaN(file.getFloat64(geometry.start(GEOMETRY.xy), true)) ? 0 : vertices
    if (type === 'CIRCULARSTRING') {
      const chords = chordsOfStored(file, geometry.start(GEOMETRY.xy), vertices, 16, true)
      this.drawn.addVertices(chords)
      return chords + 1
    }
    if (rings === 0 || type === 'LINESTRING' || type === 'MULTIPOINT') return vertices
    for (let ring = 0, at = geometry.start(GEOMETRY.ends), done = 0; ring < rings; ring++) {
      const end = file.getUint32(at + 4 * ring, true)
      if (end < done || end > vertices) break
      tally.addPart(end - done)
      done = end
    }
    return 0
  }

  private members(links: number, count: number, areJoined: boolean, nesting: number): number {
    let joined = 0
    for (let member = 0; member < count && this.budget >= 0; member++) {
      const vertices = this.geometry(new FlatTable(this.file, links + 4 * member), POLYGON, nesting + 1)
      if (areJoined) joined += addedByPiece(vertices, member)
      else this.tally.addPart(vertices)
    }
    return joined
  }

  private properties(at: number, end: number): void {
    const { file, widths } = this
    let size = 0
    while (at + 2 < end) {
      const column = file.getUint16(at, true)
      if (column >= widths.length) break
      const next = at + 2 + (widths[column] || 4 + file.getUint32(at + 2, true))
      if (next > end) break
      if (widths[column]) size += SLOT_BYTES
      else if (this.header.columns[column].code !== BINARY) {
        size += SLOT_BYTES + TEXT_HEADER_BYTES + file.lettersIn(at + 6, next)
      }
      at = next
    }
    this.tally.addAttributes(size)
  }
}
