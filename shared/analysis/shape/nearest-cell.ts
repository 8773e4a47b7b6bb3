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
  /** No cell outside this can be the answer. */
  private readonly near: CellRange = { left: 0, top: 0, right: 0, bottom: 0 }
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
    this.wanted = wanted
    this.found = false
    this.squaredDistance = limit * limit
    this.enough = enough < 0 ? -1 : enough * enough
    // Searches come from neighbouring blocks, so the last answer is a good first guess.
    if (this.gain === Infinity && this.leaf < 0 && wanted(this.leaf)) {
      const { col, row, level } = this.block
      if (this.open(this.leaf, col, row, level, this.toCells(col, row, 1 << level, 1 << level))) return true
    }
    const { near } = this
    const { root, grid, children } = this.tree
    near.left = near.top = 0
    near.right = near.bottom = 1 << grid.depth
    this.ruler.narrow?.(near, Math.sqrt(this.squaredDistance))
    // The way down to the smallest block that holds all near cells needs no measuring.
    const [left, top] = [Math.max(near.left, 0), Math.max(near.top, 0)]
    const apart = (left ^ (near.right - 1)) | (top ^ (near.bottom - 1))
    let slot = root
    let level = grid.depth
    for (; slot >= 0 && apart >>> (level - 1) === 0; level--) {
      slot = children[4 * slot + ((left >> (level - 1)) & 1) + 2 * ((top >> (level - 1)) & 1)]
    }
    const [col, row] = [(left >> level) << level, (top >> level) << level]
    if (wanted(slot)) this.open(slot, col, row, level, this.toCells(col, row, 1 << level, 1 << level))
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

  /** The squared distance to the cells just outside the grid, or Infinity where the last search shows that they do not matter. */
  toRim(): number {
    const { left, top, right, bottom } = this.near
    const side = 1 << this.tree.grid.depth
    if (left > 0 && top > 0 && right < side && bottom < side) return Infinity
    const across = Math.min(this.toCells(-1, -1, side + 2, 1), this.toCells(-1, side, side + 2, 1))
    return Math.min(across, this.toCells(-1, 0, 1, side), this.toCells(side, 0, 1, side))
  }

  /** The squared distance to the nearest of a rectangle of cells. */
  private toCells(col: number, row: number, width: number, height: number): number {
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
    const { distances, near } = this
    const { children } = this.tree
    const half = 1 << --level
    const base = 4 * level
    for (let q = 0; q < 4; q++) {
      const x = col + (q & 1) * half
      const y = row + (q >> 1) * half
      const isNear = x < near.right && x + half > near.left && y < near.bottom && y + half > near.top
      distances[base + q] = isNear && this.wanted(children[4 * slot + q]) ? this.toCells(x, y, half, half) : Infinity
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
