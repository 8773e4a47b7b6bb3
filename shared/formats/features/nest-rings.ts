import Flatbush from 'flatbush'
import { boundsOf, type Bounds } from '../../grid/bounds'
import type { Path, Shape } from './stream'

const VOTES = 7

/** Sorts closed rings that combine even-odd into anticlockwise shells, each followed by its clockwise holes. */
export function nestRings(rings: Path[]): Shape {
  const areas = rings.map(doubleArea)
  const wound = (ring: number, sign: number): Path => (areas[ring] * sign < 0 ? reversed(rings[ring]) : rings[ring])
  if (rings.length < 2) return rings.map((_, ring) => [wound(ring, 1)])

  const boxes = rings.map((ring) => boundsOf(ring) as Bounds)
  const index = new Flatbush(rings.length)
  for (const box of boxes) index.add(...box)
  index.finish()

  // A ring lies directly inside the smallest ring that holds it, and only a ring ranked before it can hold it.
  const order = rings.map((_, ring) => ring).sort((a, b) => Math.abs(areas[b]) - Math.abs(areas[a]))
  const ranks = new Int32Array(rings.length)
  order.forEach((ring, rank) => (ranks[ring] = rank))
  const polygons = rings.map((): Path[] => [])
  for (const ring of order) {
    const [west, south, east, north] = boxes[ring]
    const parent = index
      .search(west, south, west, south)
      .filter((other) => ranks[other] < ranks[ring] && boxes[other][2] >= east && boxes[other][3] >= north)
      .sort((a, b) => ranks[b] - ranks[a])
      .find((other) => holds(rings[other], rings[ring]))
    if (parent !== undefined && polygons[parent].length > 0) polygons[parent].push(wound(ring, -1))
    else polygons[ring].push(wound(ring, 1))
  }
  return polygons.filter((polygon) => polygon.length > 0)
}

function reversed(path: Path): Path {
  const result = new Float64Array(path.length)
  for (let i = 0, from = path.length - 2; from >= 0; i += 2, from -= 2) {
    result[i] = path[from]
    result[i + 1] = path[from + 1]
  }
  return result
}

/** Positive when anticlockwise. Measuring from the first vertex keeps small rings far from the origin accurate. */
function doubleArea(ring: Path): number {
  let sum = 0
  for (let i = 2; i + 2 < ring.length; i += 2) {
    sum += (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) - (ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1])
  }
  return sum
}

/**
 * Rings may touch, and in real data an island may overlap its mainland a little, so points spread around the inner ring
 * vote: its vertices, or the middles of its edges if those settle nothing.
 */
function holds(outer: Path, inner: Path): boolean {
  const edges = inner.length / 2 - 1
  const stride = 2 * Math.ceil(edges / VOTES)
  for (const step of [0, 2]) {
    let lead = 0
    for (let i = 0; i < 2 * edges; i += stride) {
      const side = sideOf(outer, (inner[i] + inner[i + step]) / 2, (inner[i + 1] + inner[i + 1 + step]) / 2)
      if (side !== 'on') lead += side === 'inside' ? 1 : -1
    }
    if (lead !== 0) return lead > 0
  }
  return true
}

function sideOf(ring: Path, x: number, y: number): 'inside' | 'outside' | 'on' {
  let inside = false
  for (let i = 0; i + 2 < ring.length; i += 2) {
    const y0 = ring[i + 1] - y
    const y1 = ring[i + 3] - y
    if (y0 * y1 > 0) continue
    const x0 = ring[i] - x
    const x1 = ring[i + 2] - x
    const cross = x0 * y1 - x1 * y0
    if (cross === 0 && x0 * x1 <= 0) return 'on'
    if (y0 > 0 !== y1 > 0 && cross > 0 === y1 > y0) inside = !inside
  }
  return inside ? 'inside' : 'outside'
}
