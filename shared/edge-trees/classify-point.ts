import { EMPTY, type Slot } from '../region/tree'
import { TreeCursor } from '../traversal/tree-cursor'
import { EdgeGeometry } from './edge-geometry'
import { EDGES, leafIndex, leafTag, type EdgeTree } from './edge-tree'
import { GridLines } from './grid-lines'

/** Finds the class at a point from the tree alone. It is exact, except that an undecided leaf answers for its centre. */
export class PointClassifier {
  /** On the leaf of the last point that was on the grid. */
  readonly cursor: TreeCursor
  readonly lines: GridLines
  readonly geometry: EdgeGeometry

  constructor(private readonly tree: EdgeTree) {
    this.cursor = new TreeCursor(tree)
    this.lines = new GridLines(tree.grid)
    this.geometry = new EdgeGeometry(tree.graph)
  }

  classAt(x: number, y: number): number {
    const { cursor, lines } = this
    const col = lines.col(x)
    const row = lines.row(y)
    if (col < 0 || row < 0) return EMPTY
    const leaf = cursor.locate(col, row)
    if (leafTag(leaf) < EDGES) return leafIndex(leaf)
    return this.geometry.classOf(this.coverIn(leaf, lines.x(cursor.x), lines.y(cursor.y), x, y))
  }

  /** The features at (x, y) in an edge leaf whose top-left corner is (west, north): down its side, then across. */
  coverIn(leaf: Slot, west: number, north: number, x: number, y: number): number {
    const { covers, edgeStarts, leafEdges } = this.tree
    const index = leafIndex(leaf)
    const start = edgeStarts[index]
    const end = edgeStarts[index + 1]
    const beside = this.geometry.goSouth(covers[index], leafEdges, start, end, west, north, y)
    return this.geometry.goEast(beside, leafEdges, start, end, y, west, x)
  }
}
