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
const BITS_SET = Uint8Array.of(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4)

/** A few milliseconds of work. */
export const LANES_PER_CHECKPOINT = 50_000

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
  private survivors = 0
  private copies = 0

  /** Puts every object in the root. */
  seed(depth: number, objectCount: number): this {
    this.reserve(objectCount)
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
    this.reserve(this.laneCount + end - first)
    this.starts[node] = this.laneCount
    for (let object = first; object < end; object++) this.objects[this.laneCount++] = object
    this.ends[node] = this.laneCount
  }

  /** Takes note of the `quadrants` of some lanes of a split node, so that `descend` knows how much room it needs. */
  countClones(start: number, end: number): void {
    const { quadrants } = this
    let survivors = 0
    let copies = 0
    for (let lane = start; lane < end; lane++) {
      survivors += (quadrants[lane] + ALL_QUADRANTS) >> 4
      copies += BITS_SET[quadrants[lane]]
    }
    this.survivors += survivors
    this.copies += copies
  }

  /**
   * Fills `next` with the children of the split nodes, which have all been counted. Returns how many of its lanes are
   * clones: copies beyond the first.
   */
  async descend(next: Lanes, splits: number, checkpoint: () => Promise<void>): Promise<number> {
    const { copies, survivors } = this
    this.copies = this.survivors = 0
    next.renew(this.level - 1, 4 * splits, copies)
    for (let node = 0; node < this.nodeCount;) {
      await checkpoint()
      const large = this.verdicts[node] === SPLIT && this.ends[node] - this.starts[node] > LANES_PER_CHECKPOINT
      if (large) await this.cloneLarge(next, node++, checkpoint)
      else node = this.cloneSome(next, node)
    }
    return copies - survivors
  }

  /** Stops when it has done enough, or at a large node, and returns the node to go on from. */
  private cloneSome(next: Lanes, node: number): number {
    const { verdicts, starts, ends, nodeCount } = this
    for (let work = 0; node < nodeCount && work < LANES_PER_CHECKPOINT; node++, work++) {
      if (verdicts[node] !== SPLIT) continue
      const start = starts[node]
      const end = ends[node]
      if (end - start > LANES_PER_CHECKPOINT) break
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        this.openChild(next, node, quadrant)
        this.cloneInto(next, quadrant, start, end)
      }
      work += 4 * (end - start)
    }
    return node
  }

  private async cloneLarge(next: Lanes, node: number, checkpoint: () => Promise<void>): Promise<void> {
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      this.openChild(next, node, quadrant)
      for (let start = this.starts[node]; start < this.ends[node]; start += LANES_PER_CHECKPOINT) {
        await checkpoint()
        this.cloneInto(next, quadrant, start, Math.min(start + LANES_PER_CHECKPOINT, this.ends[node]))
      }
    }
  }

  private openChild(next: Lanes, node: number, quadrant: number): void {
    const child = next.nodeCount++
    next.cols[child] = this.cols[node] + ((quadrant & 1) << next.level)
    next.rows[child] = this.rows[node] + ((quadrant >> 1) << next.level)
    next.starts[child] = next.laneCount
  }

  /** Adds to the newest child. */
  private cloneInto(next: Lanes, quadrant: number, start: number, end: number): void {
    const { objects, quadrants } = this
    const clones = next.objects
    let to = next.laneCount
    // Every lane is written, and one that does not belong is overwritten, which leaves no branch to mispredict.
    for (let lane = start; lane < end; lane++) {
      clones[to] = objects[lane]
      to += (quadrants[lane] >> quadrant) & 1
    }
    next.ends[next.nodeCount - 1] = next.laneCount = to
  }

  /** Empties the level and makes room, without copying. The old verdicts stay with their step. */
  private renew(level: number, nodes: number, lanes: number): void {
    const roomy = (array: Int32Array, length: number): Int32Array =>
      length <= array.length ? array : new Int32Array(2 * length)
    this.level = level
    this.nodeCount = this.laneCount = 0
    this.verdicts = new Int32Array(nodes)
    for (const key of ['cols', 'rows', 'starts', 'ends'] as const) this[key] = roomy(this[key], nodes)
    // One more is written than is kept.
    for (const key of ['objects', 'quadrants'] as const) this[key] = roomy(this[key], lanes + 1)
  }

  private reserve(lanes: number): void {
    if (lanes > this.objects.length) {
      this.objects = withRoom(this.objects, lanes)
      this.quadrants = withRoom(this.quadrants, lanes)
    }
  }
}
