import type { Job } from '../../jobs/job'
import { EMPTY_LEAF } from '../../region/tree'
import type { Blocks } from './contacts'
import { descend, SPLIT } from './descend'

/** In cells of a grid, which it may reach past. `right` and `bottom` lie just beyond it. */
export interface CellRange {
  left: number
  top: number
  right: number
  bottom: number
}

export const EVERYWHERE: CellRange = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity }

export function wholeGrid(depth: number): CellRange {
  return { left: 0, top: 0, right: 2 ** depth, bottom: 2 ** depth }
}

export function holdsBlock({ left, top, right, bottom }: CellRange, col: number, row: number, side: number): boolean {
  return col >= left && row >= top && col + side <= right && row + side <= bottom
}

export function meetsBlock({ left, top, right, bottom }: CellRange, col: number, row: number, side: number): boolean {
  return col < right && row < bottom && col + side > left && row + side > top
}

export function rangeAround(a: CellRange, b: CellRange): CellRange {
  const { min, max } = Math
  return {
    left: min(a.left, b.left),
    top: min(a.top, b.top),
    right: max(a.right, b.right),
    bottom: max(a.bottom, b.bottom),
  }
}

export function sharedRange(a: CellRange, b: CellRange): CellRange | null {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)]
  const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)]
  return left < right && top < bottom ? { left, top, right, bottom } : null
}

/** The range around the non-empty cells; null when there are none. */
export async function occupiedRange(tree: Blocks, job: Job): Promise<CellRange | null> {
  let range: CellRange = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  const descent = { stage: 'Finding the extent', depth: tree.grid.depth, a: tree, builds: false }
  await descend(descent, job, (slot, _, col, row, level) => {
    const side = 1 << level
    if (slot === EMPTY_LEAF || holdsBlock(range, col, row, side)) return EMPTY_LEAF
    if (slot >= 0) return SPLIT
    range = rangeAround(range, { left: col, top: row, right: col + side, bottom: row + side })
    return EMPTY_LEAF
  })
  return range.left < range.right ? range : null
}
