import { slotAt } from '../analysis/walk/contacts'
import { foreseeTotal } from '../analysis/walk/foresee-total'
import type { Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import { LIMITS } from '../jobs/limits'
import type { RegionTree } from '../region/tree'
import { TreeCursor } from '../traversal/tree-cursor'
import { traceBlock, type CellMap } from './cell-map'

/** Of a larger leaf, only the corner of this many cells a side is looked at. Most leaves are no larger. */
const MOST_SIDE = 4
/** A greater expansion shows in the growth of the first levels. */
const MOST_SCALE = 8

/**
 * At least about how many nodes the lowest level of a transform has, if that is all but certainly over the limit; null
 * if not. They are the cells of the new blocks of 2 by 2 that are split, and each such block counts for the old leaf in
 * which its box starts.
 */
export async function foreseeLowestLevel(tree: RegionTree, map: CellMap, grid: Grid, job: Job): Promise<number | null> {
  const { ux, uy, u0, vx, vy, v0 } = map
  const determinant = ux * vy - uy * vx
  const scale = 1 / Math.sqrt(determinant)
  if (!(scale <= MOST_SCALE) || grid.depth === 0) return null
  const cursor = new TreeCursor(tree)
  const box = new Float64Array(4)
  const classAt = (x: number, y: number): number => slotAt(cursor, Math.floor(x), Math.floor(y))
  const most = 4 * Math.ceil(2 * scale)

  const shareAt = (x: number, y: number): number => {
    const own = cursor.locate(x, y)
    const side = Math.min(1 << cursor.level, MOST_SIDE)
    const [u, v] = [x + side / 2 - u0, y + side / 2 - v0]
    const middle = [(vy * u - uy * v) / determinant, (ux * v - vx * u) / determinant]
    const reach = (side * scale) / Math.SQRT2 + 2
    const [left, top] = middle.map((at) => Math.max(2 * Math.floor((at - reach) / 2), 0))
    const [right, bottom] = middle.map((at) => Math.min(at + reach, 2 ** grid.depth - 1))
    let nodes = 0
    for (let row = top; row <= bottom; row += 2) {
      for (let col = left; col <= right; col += 2) {
        traceBlock(map, col, row, 1, box)
        if (box[0] < x || box[0] >= x + side || box[1] < y || box[1] >= y + side) continue
        const corners = [classAt(box[2], box[1]), classAt(box[0], box[3]), classAt(box[2], box[3])]
        if (corners.some((other) => other !== own)) nodes += 4
      }
    }
    return Math.min(nodes, most)
  }
  return foreseeTotal(tree, { shareAt, most, limit: LIMITS.levelWidth }, job)
}
