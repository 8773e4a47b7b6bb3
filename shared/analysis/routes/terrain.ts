import type { Job } from '../../jobs/job'
import { TreeCursor } from '../../traversal/tree-cursor'
import { traceRay } from '../../traversal/ray'
import type { Ground } from '../ground/ground'
import type { Blocks } from '../walk/contacts'

/** In cells from the grid's top left. */
export type Position = readonly [x: number, y: number]

/** In cells: a stretch this short is rounding error at the corner of a leaf. */
const SLIVER = 1e-6

/** A tree with a cost for each unit of length in each class. Infinity is impassable. */
export class Terrain {
  private readonly cursor: TreeCursor
  private readonly probe: TreeCursor

  constructor(
    readonly tree: Blocks,
    readonly costs: Float64Array,
    readonly ground: Ground,
  ) {
    this.cursor = new TreeCursor(tree)
    this.probe = new TreeCursor(tree)
  }

  costAt(col: number, row: number): number {
    return (col | row) >>> this.probe.depth ? Infinity : this.costs[~this.probe.locate(col, row)]
  }

  /** Whether two impassable cells meet diagonally at a corner. Nothing passes between them. */
  isPinched(x: number, y: number): boolean {
    const closed = (col: number, row: number): boolean => this.costAt(col, row) === Infinity
    return (closed(x - 1, y - 1) && closed(x, y)) || (closed(x, y - 1) && closed(x - 1, y))
  }

  /** The cost of a straight line, or Infinity once it passes `limit`. */
  async lineCost([x0, y0]: Position, [x1, y1]: Position, limit: number, job: Job, done: number): Promise<number> {
    const direction = [x1 - x0, y1 - y0]
    const cells = Math.hypot(direction[0], direction[1])
    let cost = 0
    // The walk stops now and then for a checkpoint, and takes up again from where it was.
    for (let from = 0, paused = cells > 0; paused && cost <= limit;) {
      await job.checkpoint('Straightening the path', done)
      const origin = [x0 + from * direction[0], y0 + from * direction[1]]
      const start = from
      let leaves = 0
      paused = false
      traceRay(this.cursor, { origin, direction, length: 1 - start }, ({ slot }, enter, leave) => {
        from = start + leave
        if ((leave - enter) * cells < SLIVER) return true
        const [x, y] = [origin[0] + enter * direction[0], origin[1] + enter * direction[1]]
        const atCorner = Math.abs(x - Math.round(x)) + Math.abs(y - Math.round(y)) < 2 * SLIVER
        if (atCorner && start + enter > 0 && this.isPinched(Math.round(x), Math.round(y))) cost = Infinity
        const length = this.ground.length(x, y, origin[0] + leave * direction[0], origin[1] + leave * direction[1])
        cost += this.costs[~slot] === Infinity ? Infinity : this.costs[~slot] * length
        paused = ++leaves === 4096
        return !paused && cost <= limit
      })
    }
    return cost <= limit ? cost : Infinity
  }
}
