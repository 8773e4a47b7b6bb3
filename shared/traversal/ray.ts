import type { TreeCell, TreeCursor } from './tree-cursor'

/** The points `origin + t * direction` for t from 0 to `length`, in cells. Each has an entry for each axis. */
export interface Ray {
  origin: readonly number[]
  direction: readonly number[]
  /** Unbounded unless given. */
  length?: number
}

/** Called with the cursor on a leaf, which it must not move. Returning false ends the walk. */
export type RayVisit = (cursor: TreeCell, enter: number, leave: number) => boolean | void

/**
 * Visits, in order, the leaves in which a ray travels some way (Frisken and Perry, section 6). The face through which
 * it leaves one leaf gives the locational codes of the next. A ray along a boundary is in the leaves on its upper side.
 */
export function traceRay(cursor: TreeCursor, { origin, direction, length = Infinity }: Ray, visit: RayVisit): void {
  const { dimensions } = cursor
  const side = 1 << cursor.depth
  const reach = (axis: number, position: number): number => (position - origin[axis]) / direction[axis]

  let enter = 0
  let end = length
  for (let axis = 0; axis < dimensions; axis++) {
    if (direction[axis] !== 0) {
      enter = Math.max(enter, Math.min(reach(axis, 0), reach(axis, side)))
      end = Math.min(end, Math.max(reach(axis, 0), reach(axis, side)))
    } else if (!(origin[axis] >= 0 && origin[axis] < side)) return
  }
  if (!(enter < end) || end === Infinity) return

  const cellAlong = (axis: number, t: number, low: number, high: number): number =>
    Math.max(low, Math.min(high, Math.floor(origin[axis] + t * direction[axis])))
  const codes = [0, 0, 0]
  const exits = [0, 0, 0]
  for (let axis = 0; axis < dimensions; axis++) codes[axis] = cellAlong(axis, enter, 0, side - 1)

  for (;;) {
    cursor.locate(codes[0], codes[1], codes[2])
    const size = 1 << cursor.level
    let leave = end
    for (let axis = 0; axis < dimensions; axis++) {
      const low = codes[axis] & -size
      exits[axis] = direction[axis] === 0 ? Infinity : reach(axis, direction[axis] > 0 ? low + size : low)
      leave = Math.min(leave, exits[axis])
    }
    if (leave > enter && visit(cursor, enter, leave) === false) return
    if (leave === end) return
    enter = Math.max(enter, leave)

    // Codes stay beside this leaf and never go back, so rounding can neither skip a leaf nor start a loop.
    for (let axis = 0; axis < dimensions; axis++) {
      const code = codes[axis]
      const low = code & -size
      if (exits[axis] === leave) codes[axis] = direction[axis] > 0 ? low + size : low - 1
      else if (direction[axis] > 0) codes[axis] = cellAlong(axis, leave, code, low + size - 1)
      else codes[axis] = cellAlong(axis, leave, low, code)
    }
  }
}
