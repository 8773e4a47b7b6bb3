import { cellSize } from '../grid/grid'
import type { RasterizeRequest } from './plan'

const SAMPLES = 256
/** Its multiples spread evenly, yet never in step with a regular layout. */
export const GOLDEN = (Math.sqrt(5) - 1) / 2

/** A rough weight of the whole layer, in cell sides crossed, from a few of its edges. It misses rare long ones. */
export function glanceAtWeight({ geometry: { type, coordinates, partStarts }, grid }: RasterizeRequest): number {
  const vertices = coordinates.length / 2
  if (type === 'point' || vertices === 0) return vertices
  let length = 0
  for (let sample = 0; sample < SAMPLES; sample++) {
    const vertex = Math.floor(((sample * GOLDEN) % 1) * vertices)
    if (startsPart(partStarts, vertex)) continue
    const at = 2 * vertex
    length += Math.abs(coordinates[at] - coordinates[at - 2]) + Math.abs(coordinates[at + 1] - coordinates[at - 1])
  }
  return (length / cellSize(grid) / SAMPLES) * vertices
}

function startsPart(partStarts: Uint32Array, vertex: number): boolean {
  let low = 0
  for (let high = partStarts.length - 1; low < high;) {
    const middle = (low + high) >> 1
    if (partStarts[middle] < vertex) low = middle + 1
    else high = middle
  }
  return partStarts[low] === vertex
}
