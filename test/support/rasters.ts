import { expect } from 'vitest'
import type { Grid } from '../../shared/grid/grid'
import { NodeStore } from '../../shared/region/node-store'
import type { RegionTree } from '../../shared/region/tree'
import type { Value } from '../../shared/vector/attribute-table'
import type { Random } from './random'

type Nodes = Pick<RegionTree, 'root' | 'children'>

/** A grid of unit cells with its bottom left at the origin. */
export function unitGrid(depth: number): Grid {
  return { extent: [0, 0, 2 ** depth, 2 ** depth], depth, crs: null }
}

/** Class numbers, row by row from the top. */
export function denseClasses({ root, children }: Nodes, depth: number): Int32Array {
  const side = 1 << depth
  const cells = new Int32Array(side * side)
  const paint = (slot: number, col: number, row: number, size: number) => {
    if (slot < 0) for (let r = row; r < row + size; r++) cells.fill(~slot, r * side + col, r * side + col + size)
    else {
      const half = size / 2
      for (let q = 0; q < 4; q++) paint(children[4 * slot + q], col + (q & 1) * half, row + (q >> 1) * half, half)
    }
  }
  paint(root, 0, 0, side)
  return cells
}

/** Values, row by row from the top; undefined for an empty cell. */
export function denseValues(tree: Nodes & { legend: Value[] }, depth: number): (Value | undefined)[] {
  return Array.from(denseClasses(tree, depth), (number) => tree.legend[number - 1])
}

/** Builds a tree by plain recursion over every cell. */
export function treeFromCells(grid: Grid, legend: Value[], classAt: (col: number, row: number) => number): RegionTree {
  const store = new NodeStore()
  const build = (col: number, row: number, size: number): number => {
    if (size === 1) return ~classAt(col, row)
    const half = size / 2
    const quadrant = (q: number) => build(col + (q & 1) * half, row + (q >> 1) * half, half)
    return store.join(quadrant(0), quadrant(1), quadrant(2), quadrant(3))
  }
  const root = build(0, 0, 1 << grid.depth)
  return { kind: 'region', name: 'tree', grid, field: 'value', legend, root, children: store.nodes() }
}

/** Overlapping boxes and specks, which give blocks of every size. */
export function randomTree(random: Random, grid: Grid, legend: Value[]): RegionTree {
  const side = 1 << grid.depth
  const cells = new Int32Array(side * side)
  for (let box = random.integer(0, 30); box > 0; box--) {
    const [col, row] = [random.integer(0, side - 1), random.integer(0, side - 1)]
    const reach = random.pick([1, 3, side])
    const [right, bottom] = [col, row].map((from) => Math.min(side, from + random.integer(1, reach)))
    const number = random.integer(0, legend.length)
    for (let r = row; r < bottom; r++) cells.fill(number, r * side + col, r * side + right)
  }
  return treeFromCells(grid, legend, (col, row) => cells[row * side + col])
}

/** Blocks are maximal, and every node has one parent that comes after it. */
export function expectWellFormed({ root, children }: Nodes) {
  const parents = new Int32Array(children.length / 4)
  const faults: string[] = []
  if (root >= 0) parents[root]++
  for (let node = 0; node < parents.length; node++) {
    const slots = children.subarray(4 * node, 4 * node + 4)
    if (slots.every((slot) => slot === slots[0])) faults.push(`node ${node} has four equal leaves`)
    for (const slot of slots) {
      if (slot >= node) faults.push(`node ${node} comes before its child`)
      if (slot >= 0) parents[slot]++
    }
  }
  if (parents.some((count) => count !== 1)) faults.push('a node has no parent, or several')
  expect(faults).toEqual([])
}
