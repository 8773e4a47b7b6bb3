import type { Job } from '../../jobs/job'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import { countUp } from '../../jobs/in-runs'
import { forEachLeaf } from './descend'

export type Blocks = Pick<RegionTree, 'grid' | 'root' | 'children'>

/** Whether cells join along their sides only, or at their corners too. */
export type Connectivity = 4 | 8

/** What holds a cell: its leaf, or the inner node at `stopLevel`. All that lies beyond the grid is empty. */
export function slotAt(cursor: TreeCursor, col: number, row: number, stopLevel = 0): Slot {
  return (col | row) >>> cursor.depth ? EMPTY_LEAF : cursor.locate(col, row, 0, stopLevel)
}

/** Two leaves' numbers, and the ends of the line that they share, which at a corner is a point. */
export type ContactVisit = (own: number, other: number, x0: number, y0: number, x1: number, y1: number) => void

/**
 * Visits each stretch of side between two leaves once, and the grid's rim as a contact with `EMPTY`. The smaller leaf
 * reports it, so no leaf costs more than a few steps. Corner contacts may repeat a pair that also shares a side.
 */
export function forEachContact(
  tree: Blocks,
  connectivity: Connectivity,
  stage: string,
  job: Job,
  visit: ContactVisit,
): Promise<void> {
  const cursor = new TreeCursor(tree)
  return forEachLeaf(tree, stage, job, (own, west, north, level) => {
    const side = 1 << level
    const east = west + side
    const south = north + side
    let other = slotAt(cursor, east, north, level)
    if (other < 0) visit(own, ~other, east, north, east, south)
    other = slotAt(cursor, west, south, level)
    if (other < 0) visit(own, ~other, west, south, east, south)
    // An equal neighbour to the west or north has reported already, and a sibling is never larger.
    if (!(west & side)) {
      other = slotAt(cursor, west - 1, north, level)
      if (west === 0 || cursor.level > level) visit(own, ~other, west, north, west, south)
    }
    if (!(north & side)) {
      other = slotAt(cursor, west, north - 1, level)
      if (north === 0 || cursor.level > level) visit(own, ~other, west, north, east, north)
    }
    if (connectivity === 4) return
    visit(own, ~slotAt(cursor, east, south), east, south, east, south)
    visit(own, ~slotAt(cursor, west - 1, south), west, south, west, south)
  })
}

/** A tree of the same shape whose leaves hold their own numbers, from 1 up to `limit`, in place of classes. */
export interface NumberedLeaves extends Blocks {
  limit: number
  /** Number 0 stands for what lies beyond the grid. */
  classOf(this: void, leaf: number): number
}

export async function numberLeaves({ grid, root, children }: Blocks, stage: string, job: Job): Promise<NumberedLeaves> {
  if (root < 0) return { grid, root: ~1, children, limit: 2, classOf: (leaf) => (leaf ? ~root : EMPTY) }
  const numbered = new Int32Array(children.length)
  await countUp(children.length, stage, job, (i) => (numbered[i] = children[i] < 0 ? ~(i + 1) : children[i]))
  const classOf = (leaf: number): number => (leaf ? ~children[leaf - 1] : EMPTY)
  return { grid, root, children: numbered, limit: children.length + 1, classOf }
}
