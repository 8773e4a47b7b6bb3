import type { PlacedEdges } from './place-edges'
import type { BandRange } from './slab'

/** Weights are kept for at most 2^12 strips of whole bands, however deep the grid. */
const MAX_STRIP_BITS = 12

/** How the work is spread down the grid. A weight is the number of cell sides that edges cross. */
export interface Weights {
  bandsPerStrip: number
  strips: Float64Array
  total: number
}

export function weighBands(
  { depth, window, vertices, step, edges, firstRows }: PlacedEdges,
  bandLevel: number,
): Weights {
  const { left, top, right, bottom } = window
  const stripLevel = Math.max(bandLevel, depth - MAX_STRIP_BITS)
  const stripCount = 1 << (depth - stripLevel)
  // Each edge adds an equal share to each strip that it meets: first as differences, then summed.
  const strips = new Float64Array(stripCount + 1)
  const edgeCounts = new Int32Array(stripCount + 1)
  for (let i = 0; i < edges.length; i++) {
    const from = 2 * edges[i]
    const to = from + 2 * step
    const y0 = clamp(vertices[from + 1], top, bottom - 1)
    const y1 = clamp(vertices[to + 1], top, bottom - 1)
    const length = Math.abs(clamp(vertices[to], left, right) - clamp(vertices[from], left, right)) + Math.abs(y1 - y0)
    const first = firstRows[i] >> stripLevel
    const end = (Math.max(y0 | 0, y1 | 0) >> stripLevel) + 1
    const share = (length + 1) / (end - first)
    strips[first] += share
    strips[end] -= share
    edgeCounts[first]++
    edgeCounts[end]--
  }
  let total = 0
  for (let strip = 0, weight = 0, edgeCount = 0; strip < stripCount; strip++) {
    weight += strips[strip]
    edgeCount += edgeCounts[strip]
    // The count is exact where the running weight is not, so a strip weighs nothing only if no edge meets it.
    strips[strip] = edgeCount > 0 ? Math.max(weight, 1) : 0
    total += strips[strip]
  }
  return { bandsPerStrip: 1 << (stripLevel - bandLevel), strips: strips.subarray(0, stripCount), total }
}

function clamp(position: number, low: number, high: number): number {
  return position > low ? (position < high ? position : high) : low
}

/** Ranges of about the given weight that together hold every band with an edge. */
export function planSlabs({ bandsPerStrip, strips }: Weights, slabWeight: number): BandRange[] {
  const ranges: BandRange[] = []
  let weight = Infinity
  strips.forEach((stripWeight, strip) => {
    if (stripWeight === 0) {
      weight = Infinity
      return
    }
    let bands = bandsPerStrip
    while (bands > 1 && (stripWeight * bands) / bandsPerStrip > slabWeight) bands /= 2
    for (let band = strip * bandsPerStrip; band < (strip + 1) * bandsPerStrip; band += bands) {
      if (weight >= slabWeight) {
        ranges.push({ firstBand: band, endBand: band })
        weight = 0
      }
      ranges[ranges.length - 1].endBand += bands
      weight += (stripWeight * bands) / bandsPerStrip
    }
  })
  return ranges
}
