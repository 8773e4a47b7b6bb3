import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { viewOf } from '../bytes'
import { isCurved, SHAPE_TYPES } from '../features/shape'
import { lettersIn, mayPassLimits, SLOT_BYTES, Tally, TEXT_HEADER_BYTES } from '../features/tally'
import { FlatTable } from './read-table'
import { BINARY, FEATURE, FIXED_TYPES, GEOMETRY } from './schema'

/** A part of one vertex takes 20 bytes and counts as two. A feature takes at least 12, and an empty text 6. */
const DENSITY = { vertex: 10, part: 12, attributeByte: 6 / (SLOT_BYTES + TEXT_HEADER_BYTES) }

const POLYGON = SHAPE_TYPES.indexOf('POLYGON')

interface Layer {
  /** Where the first feature is. */
  start: number
  geometryType: number
  columnTypes: number[]
}

/** Refuses a file that is past a limit, from the lengths in its features. Faults are left to the parser. */
export async function countAhead(bytes: Uint8Array, layer: Layer, job: Job): Promise<void> {
  if (!mayPassLimits(bytes.length, DENSITY)) return
  const view = viewOf(bytes)
  const tally = new Tally()
  const widths = layer.columnTypes.map((code) => FIXED_TYPES[code]?.[1] ?? 0)
  /** Bytes of the feature that are not yet accounted for, since offsets can lead to one part many times. */
  let budget = 0

  function countGeometry(geometry: FlatTable, implied: number, nesting: number): void {
    const type = SHAPE_TYPES[geometry.unsigned(GEOMETRY.type, 1) || implied]
    const vertices = geometry.count(GEOMETRY.xy, 8) >>> 1
    const rings = geometry.count(GEOMETRY.ends)
    const members = geometry.count(GEOMETRY.parts)
    budget -= 4 + 16 * vertices + 4 * rings
    if (budget < 0 || !type || isCurved(type) || nesting > LIMITS.geometryNesting) return
    for (let i = 0; i < members && budget >= 0; i++) {
      countGeometry(new FlatTable(view, geometry.start(GEOMETRY.parts) + 4 * i), POLYGON, nesting + 1)
    }
    if (members > 0) return
    if (type === 'POINT' && Number.isNaN(view.getFloat64(geometry.start(GEOMETRY.xy), true))) return
    if (rings === 0 || type === 'LINESTRING') return tally.addPart(vertices)
    for (let ring = 0, at = geometry.start(GEOMETRY.ends), done = 0; ring < rings; ring++) {
      const end = view.getUint32(at + 4 * ring, true)
      if (end < done || end > vertices) return
      tally.addPart(end - done)
      done = end
    }
  }

  function countProperties(at: number, end: number): void {
    let size = 0
    while (at + 2 < end) {
      const column = view.getUint16(at, true)
      const next = at + 2 + (widths[column] || 4 + view.getUint32(at + 2, true))
      if (next > end || column >= widths.length) break
      if (widths[column]) size += SLOT_BYTES
      else if (layer.columnTypes[column] !== BINARY)
        size += SLOT_BYTES + TEXT_HEADER_BYTES + lettersIn(bytes, at + 6, next)
      at = next
    }
    tally.addAttributes(size)
  }

  function countUpTo(at: number, stop: number): number {
    while (at < stop) {
      const end = at + 4 + (budget = view.getUint32(at, true))
      if (end > bytes.length) return end
      const feature = new FlatTable(view, at + 4)
      const geometry = feature.table(FEATURE.geometry)
      if (geometry) countGeometry(geometry, layer.geometryType, 0)
      const start = feature.start(FEATURE.properties)
      if (start > at) countProperties(start, Math.min(start + feature.count(FEATURE.properties, 1), end))
      tally.endFeature()
      at = end
    }
    return at
  }

  for (let at = layer.start; at < bytes.length; at = countUpTo(at, Math.min(at + ITEMS_AT_ONCE, bytes.length))) {
    await job.checkpoint('Counting', at / bytes.length)
  }
}
