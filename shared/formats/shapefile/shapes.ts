import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS, overLimit } from '../../jobs/limits'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { Geometry, GeometryType } from '../../vector/layer'
import { viewOf } from '../bytes'
import { damaged } from '../damage'
import { EXCESSES } from '../features/excesses'
import type { SourceFile } from '../format'
import type { Records } from './records'

const NULL_SHAPE = 0
const MULTIPATCH = 31
const OUTER_RING = 2
/** Z and M variants add 10 and 20 to these, and keep their extra values after the x, y pairs. */
const POINT = 1
const MULTIPOINT = 8
const TYPES: Partial<Record<number, GeometryType>> = {
  [POINT]: 'point',
  3: 'line',
  5: 'polygon',
  [MULTIPOINT]: 'point',
}

/** Between checkpoints. One may have a great many vertices. */
const SHAPES_AT_ONCE = 256
/** These are copied one by one sooner than a view of them is made. */
const FEW_VERTICES = 16

interface Shape {
  type: GeometryType
  vertexCount: number
  /** Byte position of the first x. */
  vertices: number
  /** Each part's first vertex. */
  parts: number[]
  /** For a MultiPatch, the byte position of the list that says what each part is. */
  kinds?: number
}

/** Reads the records numbered in `kept`. Coordinates are copied as bytes: the file is little-endian, like every host. */
export async function readShapes(
  shp: Uint8Array,
  records: Records,
  kept: Uint32Array,
  { name, disposable = false }: SourceFile,
  job: Job,
): Promise<Geometry> {
  const view = viewOf(shp)
  const shapeAt = (record: number): Shape | null =>
    readShape(view, records.starts[record], records.ends[record], name, record + 1)

  let type: GeometryType | undefined
  let room = 0
  let patched = false
  // New memory costs more than the copying, so where it can, the file is compacted into its own coordinates.
  let inPlace = disposable && shp.byteOffset % 8 === 0
  let lastEnd = 0
  let parts = 0
  await countUp(kept.length, 'Measuring features', job, (feature) => {
    const record = kept[feature]
    const shape = shapeAt(record)
    if (!shape) return
    type ??= shape.type
    patched ||= shape.kinds !== undefined
    if (shape.type !== type) throw damaged(name, `feature ${record + 1} is a ${shape.type} among ${type}s`)
    const openRings = type === 'polygon' ? countOpenRings(view, shape) : 0
    inPlace &&= records.starts[record] >= lastEnd && 16 * (room + openRings) <= shape.vertices
    if ((room += shape.vertexCount + openRings) > LIMITS.vertices) throw EXCESSES.vertices(feature)
    if ((parts += shape.parts.length) > LIMITS.features) throw EXCESSES.parts(feature)
    lastEnd = records.ends[record]
  })
  if (patched) return readFootprints(view, Array.from(kept, shapeAt), name, job)
  type ??= TYPES[view.getUint32(32, true) % 10] ?? 'polygon'

  // A file that is mostly heights or headers would keep too much memory alive.
  inPlace &&= 16 * room > (2 / 3) * shp.buffer.byteLength
  const coordinates = inPlace ? new Float64Array(shp.buffer, shp.byteOffset, 2 * room) : new Float64Array(2 * room)
  const target = new Uint8Array(coordinates.buffer, coordinates.byteOffset)
  const partStarts = new Uint32Array(parts + 1)
  const featureStarts = new Uint32Array(kept.length + 1)
  let used = 0
  let partCount = 0
  const copyShape = (feature: number): void => {
    const shape = shapeAt(kept[feature])
    for (let part = 0; shape && part < shape.parts.length; part++) {
      const from = shape.parts[part]
      const to = part + 1 < shape.parts.length ? shape.parts[part + 1] : shape.vertexCount
      if (from === to) continue
      const first = used
      const start = shape.vertices + 16 * from
      const end = shape.vertices + 16 * to
      if (to - from <= FEW_VERTICES)
        for (let at = start; at < end; at += 8) coordinates[used++] = view.getFloat64(at, true)
      else {
        target.set(shp.subarray(start, end), 8 * used)
        used += 2 * (to - from)
      }
      const x = coordinates[first]
      const y = coordinates[first + 1]
      if (type === 'polygon' && (coordinates[used - 2] !== x || coordinates[used - 1] !== y)) {
        coordinates[used++] = x
        coordinates[used++] = y
      }
      partStarts[++partCount] = used / 2
    }
    featureStarts[feature + 1] = partCount
  }
  await countUp(kept.length, 'Reading', job, copyShape, SHAPES_AT_ONCE)
  return {
    type,
    coordinates: coordinates.subarray(0, used),
    partStarts: partStarts.subarray(0, partCount + 1),
    featureStarts,
  }
}

function countOpenRings(view: DataView, { parts, vertices, vertexCount }: Shape): number {
  let count = 0
  for (let part = 0; part < parts.length; part++) {
    const first = vertices + 16 * parts[part]
    const last = vertices + 16 * (part + 1 < parts.length ? parts[part + 1] : vertexCount) - 16
    if (last < first) continue
    if (view.getFloat64(first, true) !== view.getFloat64(last, true)) count++
    else if (view.getFloat64(first + 8, true) !== view.getFloat64(last + 8, true)) count++
  }
  return count
}

async function readFootprints(view: DataView, shapes: (Shape | null)[], name: string, job: Job): Promise<Geometry> {
  const { footprint } = await import('./footprint')
  const builder = new GeometryBuilder('polygon')
  for (const [feature, shape] of shapes.entries()) {
    await job.checkpoint('Reading', feature / shapes.length)
    const { parts = [], kinds, vertices: first = 0, vertexCount = 0 } = shape ?? {}
    const all = Array.from({ length: vertexCount }, (_, i) =>
      [0, 8].map((axis) => view.getFloat64(first + 16 * i + axis, true)),
    )
    const patches = (vertexCount > 0 ? parts : []).map((from, part) => ({
      kind: kinds === undefined ? OUTER_RING : view.getUint32(kinds + 4 * part, true),
      vertices: all.slice(from, parts[part + 1]),
    }))
    // What is not finite is passed on as it is, to be reported with all the other such features.
    const rings = all.flat().every(Number.isFinite) ? footprint(patches) : [all]
    if (!rings) throw damaged(name, `the faces of feature ${feature + 1} give no footprint`)
    for (const ring of rings) {
      for (const [x, y] of ring) builder.addVertex(x, y)
      builder.endPart()
    }
    builder.endFeature()
  }
  job.warn(`${name} holds 3D surfaces (MultiPatch). Each was read as its footprint.`)
  return builder.finish()
}

function readShape(view: DataView, start: number, end: number, name: string, feature: number): Shape | null {
  const code = end - start < 4 ? NULL_SHAPE : view.getUint32(start, true)
  if (code === NULL_SHAPE) return null
  const patched = code === MULTIPATCH
  const type = patched ? 'polygon' : code < 30 ? TYPES[code % 10] : undefined
  if (!type) throw damaged(name, `feature ${feature} has the unknown shape type ${code}`)
  if (code % 10 === POINT && !patched) {
    if (start + 20 > end) throw overstated(name, feature)
    // Writers store an empty point as NaN or as the format's "no data", anything under -1e38.
    const empty = !(view.getFloat64(start + 4, true) > -1e38) && !(view.getFloat64(start + 12, true) > -1e38)
    return empty ? null : { type, vertexCount: 1, vertices: start + 4, parts: [0] }
  }
  const hasParts = code % 10 !== MULTIPOINT
  const table = start + (hasParts ? 44 : 40)
  if (table > end) throw overstated(name, feature)
  const partCount = hasParts ? view.getUint32(start + 36, true) : 0
  const vertexCount = view.getUint32(table - 4, true)
  const vertices = table + (patched ? 8 : 4) * partCount
  if (vertices + 16 * vertexCount > end) throw overstated(name, feature)
  if (partCount > LIMITS.features) throw EXCESSES.parts(0)
  if (patched && vertexCount > LIMITS.faceCorners) {
    throw overLimit(name, LIMITS.faceCorners, `vertices in the 3D surface of feature ${feature}`, 'Simplify it.')
  }
  const parts = [0]
  for (let part = 1; part < partCount; part++) {
    const first = view.getUint32(table + 4 * part, true)
    if (first < parts[part - 1] || first > vertexCount) throw damaged(name, `feature ${feature} has parts out of order`)
    parts.push(first)
  }
  return { type, vertexCount, vertices, parts, kinds: patched ? table + 4 * partCount : undefined }
}

function overstated(name: string, feature: number): Error {
  return damaged(name, `feature ${feature} claims more vertices than it holds`)
}
