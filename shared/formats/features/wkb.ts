import type { ByteBatch } from '../byte-batch'
import type { FeatureStream, Shape } from './stream'

const TYPE_CODES = { point: 1, line: 2, polygon: 3 }
const MULTI = 3
const LITTLE_ENDIAN = 1

/** Well-known binary for a shape with at least one member. */
export function addWkb(batch: ByteBatch, shape: Shape, { type, multi }: FeatureStream): void {
  if (multi) {
    batch.byte(LITTLE_ENDIAN)
    batch.uint32(TYPE_CODES[type] + MULTI)
    batch.uint32(shape.length)
  }
  for (const member of shape) {
    batch.byte(LITTLE_ENDIAN)
    batch.uint32(TYPE_CODES[type])
    if (type === 'polygon') batch.uint32(member.length)
    for (const path of member) {
      if (type !== 'point') batch.uint32(path.length / 2)
      for (let i = 0; i < path.length; i++) batch.double(path[i])
    }
  }
}

export function shapeBounds(shape: Shape): number[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity]
  for (const member of shape) {
    for (const path of member) {
      for (let i = 0; i < path.length; i++) {
        if (path[i] < box[i & 1]) box[i & 1] = path[i]
        if (path[i] > box[2 + (i & 1)]) box[2 + (i & 1)] = path[i]
      }
    }
  }
  return box
}
