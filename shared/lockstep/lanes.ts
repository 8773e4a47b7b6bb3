import { withRoom } from '../grid/with-room'

/**
 * What a rule decides for a node:
 *
 *     SPLIT   it gets four children
 *     < 0     it is a leaf, with this slot
 *     > 0     it is a leaf that keeps its lanes' objects, of which there are this many
 */
export type Verdict = number

export const SPLIT: Verdict = 0

/** A bit for each child: NW, NE, SW and SE from the lowest. */
const ALL_QUADRANTS = 15

/**
 * One level of a tree under construction: its nodes in Morton order, and a lane for each object in each node. A node's
 * lanes lie side by side in their objects' order, so a combining write is a reduction over one run.
 */
export class Lanes {
  level = 0
  nodeCount = 0
  cols: Int32Array = new Int32Array(1)
  rows: Int32Array = new Int32Array(1)
  /** Node n has the lanes from `starts[n]` up to `ends[n]`. */
  starts: Int32Array = new Int32Array(1)
  ends: Int32Array = new Int32Array(1)
  verdicts: Int32Array = new Int32Array(1)

  laneCount = 0
  objects: Int32Array = new Int32Array(0)
  /** The children that each lane of a split node is cloned into. A lane with none is reclaimed. */
  quadrants: Int32Array = new Int32Array(0)

  /** Puts every object in the root. */
  seed(depth: number, objectCount: number): this {
    this.reserve(1, objectCount)
    for (let lane = 0; lane < objectCount; lane++) this.objects[lane] = lane
    this.level = depth
    this.nodeCount = 1
    this.ends[0] = this.laneCount = objectCount
    return this
  }

  // The combining writes. Each lane of a node sends its entry of `values`, and the node receives one number.

  sum(node: number, values: ArrayLike<number>): number {
    let sum = 0
    for (let lane = this.starts[node], end = this.ends[node]; lane < end; lane++) sum += values[lane]
    return sum
  }

  min(node: number, values: ArrayLike<number>): number {
    let min = Infinity
    for (let lane = this.starts[node], end = this.ends[node]; lane < end; lane++) min = Math.min(min, values[lane])
    return min
  }

  max(node: number, values: ArrayLike<number>): number {
    let max = -Infinity
    for (let lane = this.starts[node], end = this.ends[node]; lane < end; lane++) max = Math.max(max, values[lane])
    return max
  }

  or(node: number, values: ArrayLike<number>): number {
    let bits = 0
    for (let lane = this.starts[node], end = this.ends[node]; lane < end; lane++) bits |= values[lane]
    return bits
  }

  /** Reclaims a node's lanes, and gives it one for each object from `first` up to `end`. */
  replace(node: number, first: number, end: number): void {
    this.reserve(this.nodeCount, this.laneCount + end - first)
    this.starts[node] = this.laneCount
    for (let object = first; object < end; object++) this.objects[this.laneCount++] = object
    this.ends[node] = this.laneCount
  }

  /** Fills `next` with the children of the split nodes. Returns how many of its lanes are clones: copies beyond the first. */
  descend(next: Lanes): number {
    const { verdicts, starts, ends, objects, quadrants, cols, rows } = this
    const level = (next.level = this.level - 1)
    let child = 0
    let to = 0
    let survivors = 0
    for (let node = 0; node < this.nodeCount; node++) {
      if (verdicts[node] !== SPLIT) continue
      const start = starts[node]
      const end = ends[node]
      next.reserve(child + 4, to + 4 * (end - start))
      const clones = next.objects
      for (let lane = start; lane < end; lane++) survivors += (quadrants[lane] + ALL_QUADRANTS) >> 4
      for (let quadrant = 0; quadrant < 4; quadrant++, child++) {
        next.cols[child] = cols[node] + ((quadrant & 1) << level)
        next.rows[child] = rows[node] + ((quadrant >> 1) << level)
        next.starts[child] = to
        // Every lane is written, and one that does not belong is overwritten, which leaves no branch to mispredict.
        for (let lane = start; lane < end; lane++) {
          clones[to] = objects[lane]
          to += (quadrants[lane] >> quadrant) & 1
        }
        next.ends[child] = to
      }
    }
    next.nodeCount = child
    next.laneCount = to
    return to - survivors
  }

  private reserve(nodes: number, lanes: number): void {
    if (nodes > this.cols.length) {
      this.cols = withRoom(this.cols, nodes)
      this.rows = withRoom(this.rows, nodes)
      this.starts = withRoom(this.starts, nodes)
      this.ends = withRoom(this.ends, nodes)
      this.verdicts = withRoom(this.verdicts, nodes)
    }
    if (lanes > this.objects.length) {
      this.objects = withRoom(this.objects, lanes)
      this.quadrants = withRoom(this.quadrants, lanes)
    }
  }
}
