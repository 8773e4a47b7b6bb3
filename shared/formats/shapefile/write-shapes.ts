import type { ByteBatch } from '../byte-batch'
import type { FeatureStream, Shape } from '../features/stream'
import { shapeBounds } from '../features/wkb'

export const HEADER_LENGTH = 100
export const RECORD_HEADER_LENGTH = 8

const NULL_SHAPE = 0
const POINT = 1
const POLYLINE = 3
const POLYGON = 5
const MULTIPOINT = 8

export function shapeTypeOf({ type, multi }: FeatureStream): number {
  return { point: multi ? MULTIPOINT : POINT, line: POLYLINE, polygon: POLYGON }[type]
}

/** The header that .shp and .shx share. Lengths in both files count 16-bit words. */
export function addHeader(batch: ByteBatch, features: FeatureStream, fileLength: number): void {
  batch.uint32BigEndian(9994)
  batch.fill(0, 20)
  batch.uint32BigEndian(fileLength / 2)
  batch.uint32(1000)
  batch.uint32(shapeTypeOf(features))
  for (const edge of features.bounds ?? [0, 0, 0, 0]) batch.double(edge)
  batch.fill(0, 32)
}

/** In bytes, without the record's header. */
export function contentLength(shape: Shape, shapeType: number): number {
  if (shape.length === 0) return 4
  if (shapeType === POINT) return 20
  if (shapeType === MULTIPOINT) return 40 + 16 * shape.length
  let length = 44
  for (const member of shape) for (const path of member) length += 4 + 8 * path.length
  return length
}

export function addRecord(batch: ByteBatch, shape: Shape, shapeType: number, index: number): void {
  batch.uint32BigEndian(index + 1)
  batch.uint32BigEndian(contentLength(shape, shapeType) / 2)
  batch.uint32(shape.length === 0 ? NULL_SHAPE : shapeType)
  if (shape.length === 0) return
  const paths = shape.length === 1 ? shape[0] : shape.flat()
  if (shapeType !== POINT) for (const edge of shapeBounds(shape)) batch.double(edge)
  if (shapeType !== POINT) batch.uint32(paths.length)
  if (shapeType === POLYLINE || shapeType === POLYGON) {
    batch.uint32(paths.reduce((sum, path) => sum + path.length / 2, 0))
    let start = 0
    for (const path of paths) {
      batch.uint32(start)
      start += path.length / 2
    }
  }
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      // A shapefile winds its rings against Simple Features: shells run clockwise.
      const from = shapeType === POLYGON ? path.length - 2 - i : i
      batch.double(path[from])
      batch.double(path[from + 1])
    }
  }
}
