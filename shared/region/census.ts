import type { Bounds } from '../grid/bounds'
import { cellSize } from '../grid/grid'
import type { Job } from '../jobs/job'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from './tree'

/** Counts by class, the empty class included, and by level, where only non-empty blocks count. */
export interface Census {
  cellsByClass: Float64Array
  blocksByClass: Float64Array
  blocksByLevel: Float64Array
}

/** A few milliseconds of counting. */
const SLOTS_A_STEP = 1 << 19

export function takeCensus(tree: RegionTree): Census {
  const { census, countSlots } = startCensus(tree)
  countSlots(0, tree.children.length)
  return census
}

export async function takeCensusInSteps(tree: RegionTree, job: Job): Promise<Census> {
  const { census, countSlots } = startCensus(tree)
  const { length } = tree.children
  for (let end = length; end > 0; end -= SLOTS_A_STEP) {
    await job.checkpoint('Counting blocks', 1 - end / length)
    countSlots(Math.max(end - SLOTS_A_STEP, 0), end)
  }
  return census
}

interface OpenCensus {
  census: Census
  /** Takes the ranges of `children` from the last to the first. */
  countSlots: (start: number, end: number) => void
}

function startCensus({ grid, legend, root, children }: RegionTree): OpenCensus {
  const classes = legend.length + 1
  const cellsByClass = new Float64Array(classes)
  const blocksByClass = new Float64Array(classes)
  const blocksByLevel = new Float64Array(grid.depth + 1)
  const cellsByLevel = Float64Array.from(blocksByLevel, (_, level) => 4 ** level)
  const count = (leaf: Slot, level: number): void => {
    cellsByClass[~leaf] += cellsByLevel[level]
    blocksByClass[~leaf]++
    if (~leaf !== EMPTY) blocksByLevel[level]++
  }

  // Parents come after their children, so a backward pass meets each node with its level already known.
  const levels = new Uint8Array(children.length / 4)
  if (root < 0) count(root, grid.depth)
  else levels[root] = grid.depth
  const countSlots = (start: number, end: number): void => {
    for (let i = end - 1; i >= start; i--) {
      const slot = children[i]
      const level = levels[i >> 2] - 1
      if (slot < 0) count(slot, level)
      else levels[slot] = level
    }
  }
  return { census: { cellsByClass, blocksByClass, blocksByLevel }, countSlots }
}

/** The box around the non-empty cells; null when there are none. */
export function occupiedBounds({ grid, root, children }: RegionTree): Bounds | null {
  let left = Infinity
  let top = Infinity
  let right = -Infinity
  let bottom = -Infinity
  const visit = (slot: Slot, col: number, row: number, side: number): void => {
    if (slot === EMPTY_LEAF || (col >= left && row >= top && col + side <= right && row + side <= bottom)) return
    if (slot < 0) {
      left = Math.min(left, col)
      top = Math.min(top, row)
      right = Math.max(right, col + side)
      bottom = Math.max(bottom, row + side)
      return
    }
    const half = side / 2
    for (let q = 0; q < 4; q++) visit(children[4 * slot + q], col + (q & 1) * half, row + (q >> 1) * half, half)
  }
  visit(root, 0, 0, 1 << grid.depth)
  if (left > right) return null
  const size = cellSize(grid)
  const [west, , , north] = grid.extent
  return [west + left * size, north - bottom * size, west + right * size, north - top * size]
}
