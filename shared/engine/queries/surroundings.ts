import { leafKind } from '../../edge-trees/edge-tree'
import { GridLines } from '../../edge-trees/grid-lines'
import { blockBounds } from '../../grid/grid'
import { quadkey } from '../../grid/morton'
import { classOfLeaf } from '../../operations/queries/quadtree'
import { TreeCursor, type Direction, type TreeCell } from '../../traversal/tree-cursor'
import { forEachLeafNeighbour } from '../../traversal/window'
import type { PlacedTree } from '../placed-tree'
import type { WorldPoint } from '../protocol'
import { positionAt } from '../view'
import type { Neighbours, Surroundings, TreeNode } from './messages'

/** Rows count southwards. */
const COMPASS: Record<string, Direction> = {
  N: [0, -1],
  E: [1, 0],
  S: [0, 1],
  W: [-1, 0],
  NE: [1, -1],
  SE: [1, 1],
  SW: [-1, 1],
  NW: [-1, -1],
}

/** In each direction. */
const MOST_LEAVES = 256

export function surroundingsOf(placed: PlacedTree, point: WorldPoint): Surroundings | null {
  const { tree } = placed
  const position = positionAt(placed.placement, point)
  const lines = new GridLines(tree.grid)
  const [col, row] = position ? [lines.col(position[0]), lines.row(position[1])] : [-1, -1]
  if (col < 0 || row < 0) return null

  const cursor = new TreeCursor(tree)
  const describe = (cell: TreeCell): TreeNode => describeNode(placed, cell, point)
  cursor.locate(col, row)
  const leaf = cursor.cell()
  const path = cursor.pathFromRoot().map(describe)
  const neighbours = Object.entries(COMPASS).map(([direction, step]): Neighbours => {
    cursor.locate(col, row)
    const sameOrLarger = cursor.moveToNeighbour(step[0], step[1]) ? describe(cursor) : null
    const leaves: TreeNode[] = []
    let leafCount = 0
    forEachLeafNeighbour(cursor, leaf, step, (cell) => {
      if (leafCount++ < MOST_LEAVES) leaves.push(describe(cell))
    })
    return { direction, sameOrLarger, leafCount, leaves }
  })
  return { path, neighbours }
}

export function describeNode(placed: PlacedTree, { x, y, level, slot }: TreeCell, near: WorldPoint): TreeNode {
  const { tree } = placed
  const block = { col: x, row: y, level }
  const found = slot >= 0 ? null : classOfLeaf(tree, slot)
  return {
    ...block,
    quadkey: quadkey(block, tree.grid.depth),
    kind: slot >= 0 ? 'inner' : tree.kind === 'region' ? 'leaf' : leafKind(tree, slot),
    class: found,
    value: found ? tree.legend[found - 1] : null,
    outline: placed.outline(blockBounds(tree.grid, block), near),
  }
}
