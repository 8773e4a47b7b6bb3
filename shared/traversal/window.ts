import type { CellBox, Direction, TreeCell, TreeCursor } from './tree-cursor'

/** Called with the cursor on a node, which it must not move. Returning false ends the walk. */
export type Visit = (cursor: TreeCell) => boolean | void

/**
 * Visits, in Morton order, each leaf that meets a box, which may reach past the grid. A node at `stopLevel` is
 * visited in place of the leaves below it.
 */
export function forEachLeafIn(cursor: TreeCursor, box: CellBox, visit: Visit, stopLevel = 0): void {
  const last = (1 << cursor.depth) - 1
  const x0 = Math.max(box.min[0], 0)
  const y0 = Math.max(box.min[1], 0)
  const z0 = Math.max(box.min[2] ?? 0, 0)
  const x1 = Math.min(box.max[0], last)
  const y1 = Math.min(box.max[1], last)
  const z1 = Math.min(box.max[2] ?? 0, cursor.dimensions === 3 ? last : 0)
  if (x0 > x1 || y0 > y1 || z0 > z1) return

  cursor.locate(x0, y0, z0, stopLevel)
  while (visit(cursor) !== false) {
    // The next node is a later sibling of this one or of an ancestor. Children count with x as the lowest digit, so
    // advance the first axis that can move to its upper half, and send the axes before it back to the box's start.
    let { x, y, z, level } = cursor
    for (; level < cursor.depth; level++) {
      const half = 1 << level
      const parent = -2 << level
      if (!(x & half) && (x | half) <= x1) x |= half
      else if (!(y & half) && (y | half) <= y1) {
        x &= parent
        y |= half
      } else if (!(z & half) && (z | half) <= z1) {
        x &= parent
        y &= parent
        z |= half
      } else {
        x &= parent
        y &= parent
        z &= parent
        continue
      }
      break
    }
    if (level === cursor.depth) return
    cursor.locate(Math.max(x, x0), Math.max(y, y0), Math.max(z, z0), stopLevel)
  }
}

/** Visits every leaf that touches a node in a direction: those in the layer of cells just beyond it. */
export function forEachLeafNeighbour(
  cursor: TreeCursor,
  { x, y, z, level }: Omit<TreeCell, 'slot'>,
  [dx, dy, dz = 0]: Direction,
  visit: Visit,
): void {
  const size = 1 << level
  const first = (code: number, step: number): number => (step < 0 ? code - 1 : code + step * size)
  const last = (code: number, step: number): number => (step === 0 ? code + size - 1 : first(code, step))
  const box: CellBox = {
    min: [first(x, dx), first(y, dy), first(z, dz)],
    max: [last(x, dx), last(y, dy), last(z, dz)],
  }
  forEachLeafIn(cursor, box, visit)
}

/** The 8 directions of a quadtree or the 26 of an octree. */
export function directionsIn(dimensions: number): Direction[] {
  const digit = (index: number, place: number): number => (Math.floor(index / 3 ** place) % 3) - 1
  return Array.from({ length: 3 ** dimensions }, (_, index): Direction => {
    return [digit(index, 0), digit(index, 1), dimensions === 3 ? digit(index, 2) : 0]
  }).filter((direction) => direction.some((step) => step !== 0))
}
