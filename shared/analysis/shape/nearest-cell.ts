import type { Block } from '../../grid/grid'
import type { RegionTree, Slot } from '../../region/tree'
import type { Ruler } from '../ground/ground'
import type { CellRange } from '../walk/cell-range'

/** Finds the nearest cell of a wanted class from where a ruler stands, by branch and bound. */
export class NearestCell {
  /** Of the cell last found. */
  leaf: Slot = 0
  squaredDistance = 0
  private readonly block: Block = { col: 0, row: 0, level: 0 }
  /** Set while looking for rivals: the squared distance to `block`, and what each cell away from it can gain on that. */
  private lead = 0
  private gain = Infinity
  private found = false
  private enough = 0
  private wanted: (slot: Slot) => boolean = () => false
  /** Four for each level: the distances to the quarters of the node that is open there. */
  private readonly distances = new Float64Array(4 * 32)

  /** Cells outside `within` do not exist. */
  constructor(
    private readonly tree: RegionTree,
    private readonly ruler: Ruler,
    private readonly within: CellRange,
  ) {}

  /**
   * Whether there is such a cell within `limit`. The first one within `enough` ends the search. `wanted` says whether a
   * leaf will do, or an inner node may hold one that will. Of equally near cells, the lowest class is found.
   */
  search(wanted: (slot: Slot) => boolean, limit: number, enough: number): boolean {
    const { root, grid } = this.tree
    this.wanted = wanted
    this.found = false
    this.squaredDistance = limit * limit
    this.enough = enough < 0 ? -1 : enough * enough
    if (wanted(root)) this.open(root, 0, 0, grid.depth, this.toCells(0, 0, 1 << grid.depth, 1 << grid.depth))
    return this.found
  }

  /**
   * Whether, from some point within `reach` of the ruler, a wanted cell could be as near as the cell last found. The
   * difference of the squared distances to two cells is linear in the point, with a slope of twice their own distance,
   * so a rival close to that cell is ruled out by a far smaller lead than the reach.
   */
  hasRival(wanted: (slot: Slot) => boolean, reach: number): boolean {
    const range = (Math.sqrt(this.squaredDistance) + 2 * reach) * (1 + 1e-9)
    this.lead = this.squaredDistance
    this.gain = 2 * reach * this.ruler.longestStep()
    const found = this.search(wanted, range, range)
    this.gain = Infinity
    return found
  }

  /** The squared distance to the nearest of a rectangle of cells. */
  toCells(col: number, row: number, width: number, height: number): number {
    const { left, top, right, bottom } = this.within
    const firstCol = col > left ? col : left
    const firstRow = row > top ? row : top
    const lastCol = (col + width < right ? col + width : right) - 1
    const lastRow = (row + height < bottom ? row + height : bottom) - 1
    if (firstCol > lastCol || firstRow > lastRow) return Infinity
    return this.ruler.squaredDistance(firstCol, firstRow, lastCol, lastRow)
  }

  /** True once the search can end. */
  private open(slot: Slot, col: number, row: number, level: number, distance: number): boolean {
    if (distance > this.squaredDistance) return false
    const { block } = this
    if (this.gain < Infinity) {
      const across = Math.max(col + (1 << level) - block.col, block.col + (1 << block.level) - col)
      const down = Math.max(row + (1 << level) - block.row, block.row + (1 << block.level) - row)
      if (distance - this.lead > this.gain * Math.sqrt(across * across + down * down)) return false
    }
    if (slot < 0) {
      if (!this.found || distance < this.squaredDistance || slot > this.leaf) {
        this.leaf = slot
        block.col = col
        block.row = row
        block.level = level
      }
      this.found = true
      this.squaredDistance = distance
      return distance <= this.enough
    }
    const { distances } = this
    const { children } = this.tree
    const half = 1 << --level
    const base = 4 * level
    for (let q = 0; q < 4; q++) {
      distances[base + q] = this.wanted(children[4 * slot + q])
        ? this.toCells(col + (q & 1) * half, row + (q >> 1) * half, half, half)
        : Infinity
    }
    for (;;) {
      let q = 0
      for (let k = 1; k < 4; k++) if (distances[base + k] < distances[base + q]) q = k
      const nearest = distances[base + q]
      if (nearest > this.squaredDistance) return false
      distances[base + q] = Infinity
      if (this.open(children[4 * slot + q], col + (q & 1) * half, row + (q >> 1) * half, level, nearest)) return true
    }
  }
}
