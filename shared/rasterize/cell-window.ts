import type { Block } from '../grid/grid'

/** The cells that a job fills: columns from `left` up to `right`, and rows from `top` up to `bottom`. */
export interface CellWindow {
  left: number
  top: number
  right: number
  bottom: number
}

export function windowOf({ col, row, level }: Block): CellWindow {
  return { left: col, top: row, right: col + (1 << level), bottom: row + (1 << level) }
}
