import { LeafCursor } from '../../region/leaf-cursor'
import { EMPTY, type RegionTree } from '../../region/tree'
import { COL_STEPS, ROW_STEPS } from './directions'

const EAST = 0
/** Codes in one piece of a chain. */
const PIECE = 1 << 14

/** Why a border starts to run east along the top of a cell. */
const OUTER_CORNER = 1
const INNER_CORNER = 2

export interface Start {
  col: number
  row: number
  class: number
}

/**
 * Follows the borders of classes on the tree, with the class on the right. Every border runs east somewhere, and such
 * a stretch starts at a corner of a leaf, so the leaves give every start and two bits a leaf record which are done:
 *
 *     outer corner   . .      inner corner   # .     . is the bottom left of its leaf
 *                    . S                     # S     S is the start, and in an outer corner the top left of its leaf
 */
export class BorderTracer {
  private readonly done: Uint8Array
  /** Where in `children` the leaf that `classAt` last found is. */
  private found = 0

  constructor(private readonly tree: RegionTree) {
    this.done = new Uint8Array(tree.children.length + 1)
  }

  /** Starts of borders that have not been traced by the time they are reached, and null now and then for a pause. */
  *starts(): Generator<Start | null> {
    for (let leaf = new LeafCursor(this.tree), count = 1; leaf.next(); count++) {
      const { col, row } = leaf
      if (leaf.class !== EMPTY && this.classAt(col - 1, row) !== leaf.class) {
        if (this.classAt(col, row - 1) !== leaf.class && this.isNew(col, row, OUTER_CORNER)) {
          yield { col, row, class: leaf.class }
        }
      }
      const below = row + (1 << leaf.level)
      const other = this.classAt(col, below)
      if (other !== EMPTY && other !== leaf.class && this.classAt(col - 1, below - 1) === other) {
        if (this.classAt(col - 1, below) === other && this.isNew(col, below - 1, INNER_CORNER)) {
          yield { col, row: below, class: other }
        }
      }
      if (count % PIECE === 0) yield null
    }
  }

  /** The 8-connected codes of the cells along one border, in pieces. Marks its starts as done. */
  *trace(start: Start): Generator<string> {
    let { col, row } = start
    let heading = EAST
    let codes = ''
    do {
      const left = (heading + 1) & 7
      let step = heading
      if (this.classAt(col + COL_STEPS[heading], row + ROW_STEPS[heading]) !== start.class) {
        heading = (heading + 6) & 7
        if (heading === EAST) this.mark(col, row, OUTER_CORNER)
        continue
      }
      if (this.classAt(col + COL_STEPS[left], row + ROW_STEPS[left]) === start.class) {
        step = left
        heading = (heading + 2) & 7
        if (heading === EAST) this.mark(col + 1, row, INNER_CORNER)
      }
      col += COL_STEPS[step]
      row += ROW_STEPS[step]
      codes += step
      if (codes.length === PIECE) {
        yield codes
        codes = ''
      }
    } while (col !== start.col || row !== start.row || heading !== EAST)
    yield codes
  }

  private isNew(col: number, row: number, corner: number): boolean {
    this.classAt(col, row)
    return (this.done[this.found] & corner) === 0
  }

  private mark(col: number, row: number, corner: number): void {
    this.classAt(col, row)
    this.done[this.found] |= corner
  }

  private classAt(col: number, row: number): number {
    const { root, children, grid } = this.tree
    if ((col | row) >> grid.depth) return EMPTY
    let slot = root
    let index = 0
    for (let bit = grid.depth - 1; slot >= 0; bit--) {
      index = 4 * slot + ((col >> bit) & 1) + 2 * ((row >> bit) & 1)
      slot = children[index]
    }
    this.found = index
    return ~slot
  }
}
