import { sameBounds } from '../../grid/bounds'
import { cellSize, coordinateTolerance, type Grid } from '../../grid/grid'
import type { Job } from '../../jobs/job'
import { counted } from '../../jobs/wording'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { TreeCursor } from '../../traversal/tree-cursor'
import { forEachLeafIn } from '../../traversal/window'
import { slotAt } from '../walk/contacts'
import { descend, SPLIT } from '../walk/descend'
import type { MoveCells } from './grid-link'

const STAGE = 'Resampling'

const coarsenFiner = (levels: number): string =>
  `Coarsen the layer with the finer cells by ${counted(levels, 'level')} first.`

/**
 * The leaf that fills a box of positions, or `SPLIT`. It looks at no more than nine nodes, of about the box's size, so
 * it may split a box that is of one class. The pieces merge again.
 */
function soleLeaf(cursor: TreeCursor, left: number, top: number, right: number, bottom: number): Slot {
  const side = 1 << cursor.depth
  if (right < 0 || bottom < 0 || left >= side || top >= side) return EMPTY_LEAF
  let found = left < 0 || top < 0 || right >= side || bottom >= side ? EMPTY_LEAF : SPLIT
  const min = [Math.floor(Math.max(left, 0)), Math.floor(Math.max(top, 0))] as const
  const max = [Math.floor(Math.min(right, side - 1)), Math.floor(Math.min(bottom, side - 1))] as const
  const level = 31 - Math.clz32(Math.max(max[0] - min[0], max[1] - min[1]) + 1)
  const visit = ({ slot }: { slot: Slot }): boolean => {
    found = slot < 0 && (found === SPLIT || found === slot) ? slot : SPLIT
    return found !== SPLIT
  }
  forEachLeafIn(cursor, { min, max }, visit, level)
  return found
}

function leafAt(cursor: TreeCursor, x: number, y: number): Slot {
  const side = 1 << cursor.depth
  return x >= 0 && x < side && y >= 0 && y < side ? slotAt(cursor, x | 0, y | 0) : EMPTY_LEAF
}

/** Onto another grid in the same CRS. Each cell takes the value at its centre, which is exact where the grids nest. */
export async function regrid(tree: RegionTree, grid: Grid, job: Job): Promise<RegionTree> {
  if (grid.depth >= tree.grid.depth && sameBounds(grid.extent, tree.grid.extent)) {
    return { ...tree, grid }
  }
  const size = cellSize(tree.grid)
  const scale = cellSize(grid) / size
  // A centre within rounding of a side counts as on it, and so goes to the cell east or south of it.
  const nudge = coordinateTolerance(tree.grid)
  const x0 = (grid.extent[0] - tree.grid.extent[0]) / size + scale / 2 + nudge
  const y0 = (tree.grid.extent[3] - grid.extent[3]) / size + scale / 2 + nudge
  const cursor = new TreeCursor(tree)
  const descent = { stage: STAGE, depth: grid.depth, unbrokenLevel: 6, remedy: coarsenFiner }
  const nodes = await descend(descent, job, (_a, _b, col, row, level) => {
    const x = x0 + col * scale
    const y = y0 + row * scale
    if (level === 0) return leafAt(cursor, x, y)
    const last = (1 << level) - 1
    return soleLeaf(cursor, x, y, x0 + (col + last) * scale, y0 + (row + last) * scale)
  })
  return { ...tree, grid, ...nodes }
}

/** In source cells: how far a block's samples may bend before it can be interpolated, and the margin then allowed. */
const FLAT_ENOUGH = 0.005
const MARGIN = 4 * FLAT_ENOUGH
/** Nine samples say little of a block until the grid has been halved this often. */
const TRUSTED_SPLITS = 6

/**
 * Onto a grid in another CRS, by cell centre. `toSource` leads from that grid's cells to the tree's. It is called for
 * nine points of each block until one is flat enough to interpolate, and below that only for centres near a border.
 */
export async function warp(tree: RegionTree, grid: Grid, toSource: MoveCells, job: Job): Promise<RegionTree> {
  const cursor = new TreeCursor(tree)
  const samples = new Float64Array(18)
  const point = new Float64Array(2)
  /** The block that `samples` describe, if it is flat. */
  const flat = { col: 0, row: 0, level: -1 }

  /** `u` and `v` run from 0 to 1 between the corner samples. */
  const blend = (axis: number, u: number, v: number): number =>
    (samples[axis] * (1 - u) + samples[4 + axis] * u) * (1 - v) +
    (samples[12 + axis] * (1 - u) + samples[16 + axis] * u) * v

  const interpolated = (col: number, row: number, level: number): Slot => {
    const span = (1 << flat.level) - 1
    const last = (1 << level) - 1
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
    for (let corner = level === 0 ? 3 : 0; corner < 4; corner++) {
      const u = (col - flat.col + (corner & 1) * last) / span
      const v = (row - flat.row + (corner >> 1) * last) / span
      const x = blend(0, u, v)
      const y = blend(1, u, v)
      left = Math.min(left, x)
      right = Math.max(right, x)
      top = Math.min(top, y)
      bottom = Math.max(bottom, y)
    }
    return soleLeaf(cursor, left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN)
  }

  const sampled = (col: number, row: number, level: number): Slot => {
    const half = ((1 << level) - 1) / 2
    for (let k = 0; k < 9; k++) samples.set([col + 0.5 + (k % 3) * half, row + 0.5 + Math.floor(k / 3) * half], 2 * k)
    toSource(samples)
    let [left, top, right, bottom, bend, found] = [Infinity, Infinity, -Infinity, -Infinity, 0, 0]
    for (let k = 0; k < 9; k++) {
      const [x, y, u, v] = [samples[2 * k], samples[2 * k + 1], (k % 3) / 2, Math.floor(k / 3) / 2]
      if (Number.isNaN(x)) continue
      found++
      left = Math.min(left, x)
      right = Math.max(right, x)
      top = Math.min(top, y)
      bottom = Math.max(bottom, y)
      bend = Math.max(bend, Math.abs(x - blend(0, u, v)), Math.abs(y - blend(1, u, v)))
    }
    const whole = found === 9
    flat.level = -1
    if (whole && bend <= FLAT_ENOUGH) Object.assign(flat, { col, row, level })
    if (found === 0) return EMPTY_LEAF
    if (found < 3) return SPLIT
    const margin = MARGIN + 2 * (whole ? bend : right - left + bottom - top)
    const leaf = soleLeaf(cursor, left - margin, top - margin, right + margin, bottom + margin)
    return whole || leaf === EMPTY_LEAF ? leaf : SPLIT
  }

  const descent = { stage: STAGE, depth: grid.depth, unbrokenLevel: 2, remedy: coarsenFiner }
  const nodes = await descend(descent, job, (_a, _b, col, row, level) => {
    const inFlat = level < flat.level && ((col ^ flat.col) | (row ^ flat.row)) >> flat.level === 0
    if (level > 0 && level > grid.depth - TRUSTED_SPLITS) return SPLIT
    if (level > 0) return inFlat ? interpolated(col, row, level) : sampled(col, row, level)
    const leaf = inFlat ? interpolated(col, row, 0) : SPLIT
    if (leaf !== SPLIT) return leaf
    point[0] = col + 0.5
    point[1] = row + 0.5
    toSource(point)
    return leafAt(cursor, point[0], point[1])
  })
  return { ...tree, grid, ...nodes }
}
