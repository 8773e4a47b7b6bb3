import { coordinateTolerance, type Block, type Grid } from '../grid/grid'
import type { Exports } from './kernel'
import type { Coverage } from './rules'

/** The settings that every stage of a job shares. */
export interface Layout {
  depth: number
  /** The block whose cells are filled. */
  window: Block
  coverage: Coverage
  /** In cells. Positions closer than this cannot be told apart in the source's coordinates. */
  tolerance: number
}

export function layoutOf(grid: Grid, coverage: Coverage, quadrant?: Block): Layout {
  const { depth } = grid
  return { depth, window: quadrant ?? { col: 0, row: 0, level: depth }, coverage, tolerance: coordinateTolerance(grid) }
}

/** In the order of assembly/layout.ts. */
const COVERAGES: Coverage[] = ['center', 'touched', 'inside', 'stroke', 'chain']

export function setLayout(run: Exports, { depth, window, coverage, tolerance }: Layout): void {
  const { col, row, level } = window
  run.setLayout(depth, COVERAGES.indexOf(coverage), tolerance, col, row, col + (1 << level), row + (1 << level))
}
