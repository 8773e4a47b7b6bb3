import { PointClassifier } from '../../edge-trees/classify-point'
import { leafTag, UNDECIDED } from '../../edge-trees/edge-tree'
import { GridLines } from '../../edge-trees/grid-lines'
import { EMPTY } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import type { Quadtree } from './quadtree'

/** Point location in a tree of any kind. */
export interface ClassFinder {
  classAt(x: number, y: number): number
  /** Whether a point lies in an undecided leaf, or in a cell that touches one of another class. */
  isDoubtful(x: number, y: number): boolean
}

export function classFinderOf(tree: Quadtree): ClassFinder {
  const lines = new GridLines(tree.grid)
  const cursor = new TreeCursor(tree)
  const leafAt = (col: number, row: number): number =>
    (col | row) >>> tree.grid.depth ? ~EMPTY : cursor.locate(col, row)
  if (tree.kind === 'edge-tree') {
    const classifier = new PointClassifier(tree)
    return {
      classAt: (x, y) => classifier.classAt(x, y),
      isDoubtful: (x, y) => tree.method !== 'lee-woo' && leafTag(leafAt(lines.col(x), lines.row(y))) === UNDECIDED,
    }
  }
  return {
    classAt: (x, y) => ~leafAt(lines.col(x), lines.row(y)),
    isDoubtful(x, y) {
      const col = lines.col(x)
      const row = lines.row(y)
      if (col < 0 || row < 0) return false
      const own = leafAt(col, row)
      for (let down = -1; down <= 1; down++) {
        for (let across = -1; across <= 1; across++) if (leafAt(col + across, row + down) !== own) return true
      }
      return false
    },
  }
}
