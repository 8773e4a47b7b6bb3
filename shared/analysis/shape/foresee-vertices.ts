import type { Job } from '../../jobs/job'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import { slotAt } from '../walk/contacts'
import { foreseeTotal } from '../walk/foresee-total'
import { shareOfPatch } from './foresee-patches'

/** No more rings turn at a point than leaves have a corner there, and a ring of four turns or more repeats one. */
export const MOST_VERTICES_PER_LEAF = 5

/** Beside the turns of a larger patch, the vertex that closes it hardly counts. */
const SMALL_PATCH_STEPS = 32

/** The four cells around a point, in turn. */
const AROUND = [
  [-1, -1],
  [0, -1],
  [0, 0],
  [-1, 0],
]

/**
 * About how many vertices the outlines have, if that is all but certainly over `limit`; null if not. The vertex that
 * closes a ring is counted only for the outer ring of a small patch.
 */
export function foreseeVertices(tree: RegionTree, limit: number, job: Job): Promise<number | null> {
  const cursor = new TreeCursor(tree)
  const closingShare = shareOfPatch(tree, 4, SMALL_PATCH_STEPS)

  /** The turns at a point are shared among the leaves that have a corner there. */
  const turnsPerCorner = (x: number, y: number): number => {
    let corners = 0
    const slots = AROUND.map(([dx, dy]) => {
      const slot = slotAt(cursor, x + dx, y + dy)
      const isOnGrid = ((x + dx) | (y + dy)) >>> cursor.depth === 0
      if (isOnGrid && (x | y) % (1 << cursor.level) === 0) corners++
      return slot
    })
    const turns = slots.filter((own, i) => {
      const [next, opposite, last] = [1, 2, 3].map((step) => slots[(i + step) & 3])
      const isConvex = own !== next && own !== last
      const isConcave = own === next && own === last && own !== opposite
      return own !== EMPTY_LEAF && (isConvex || isConcave)
    })
    return turns.length / corners
  }

  const shareAt = (x: number, y: number): number => {
    cursor.locate(x, y)
    const side = 1 << cursor.level
    return AROUND.reduce((sum, [dx, dy]) => sum + turnsPerCorner(x - dx * side, y - dy * side), closingShare(x, y))
  }
  return foreseeTotal(tree, { shareAt, most: MOST_VERTICES_PER_LEAF, limit }, job)
}
