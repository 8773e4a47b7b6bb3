/** Each tier's runs are 2^TIER_BITS times as long as those of the tier below. */
const TIER_BITS = 2

/**
 * Boxes around runs of 4, 16, 64... consecutive edges, which let a walk along a path leap over what is out of view or
 * too small to see. A leap's chord lies in the run's box, so it changes the inside of a ring only within that box.
 */
export class VertexRuns {
  /** Run r of tier k holds the vertices from `r * 4^(k + 1)` to `(r + 1) * 4^(k + 1)`, both included. */
  private readonly tiers: Float64Array[] = []

  constructor(coordinates: Float64Array) {
    const fanOut = 1 << TIER_BITS
    for (let count = (coordinates.length / 2 - 1) >> TIER_BITS; count > 0; count >>= TIER_BITS) {
      const below = this.tiers.at(-1)
      // A box is two corners, so the boxes below are just more points to enclose.
      const points = below ?? coordinates
      const stride = below ? 4 * fanOut : 2 * fanOut
      const length = below ? stride : stride + 2
      const boxes = new Float64Array(4 * count)
      for (let run = 0; run < count; run++) writeBox(points, run * stride, run * stride + length, boxes, 4 * run)
      this.tiers.push(boxes)
    }
  }

  /** The furthest vertex, up to `last`, such that the path to it from `vertex` is off `view` or within `detail`. */
  leap(vertex: number, last: number, view: Float64Array, detail: number): number {
    let reached = vertex + 1
    for (let tier = 0, bits = TIER_BITS; ; tier++, bits += TIER_BITS) {
      const end = vertex + (1 << bits)
      if ((vertex & ((1 << bits) - 1)) !== 0 || end > last) return reached
      const boxes = this.tiers[tier]
      const at = 4 * (vertex >> bits)
      const unseen =
        boxes[at] > view[2] || boxes[at + 1] > view[3] || boxes[at + 2] < view[0] || boxes[at + 3] < view[1]
      if (!unseen && (boxes[at + 2] - boxes[at] > detail || boxes[at + 3] - boxes[at + 1] > detail)) return reached
      reached = end
    }
  }
}

function writeBox(points: Float64Array, start: number, end: number, boxes: Float64Array, at: number): void {
  let west = Infinity
  let south = Infinity
  let east = -Infinity
  let north = -Infinity
  for (let i = start; i < end; i += 2) {
    west = Math.min(west, points[i])
    east = Math.max(east, points[i])
    south = Math.min(south, points[i + 1])
    north = Math.max(north, points[i + 1])
  }
  boxes[at] = west
  boxes[at + 1] = south
  boxes[at + 2] = east
  boxes[at + 3] = north
}
