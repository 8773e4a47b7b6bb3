import { orient2d } from 'robust-predicates'

// Every test here is exact. Where a point lies on an edge, it is taken to lie a hair east and a finer hair south, which
// is the rasterizer's rule for ties.

/** Positive when (x, y) is right of the line from a to b, with y upwards. */
export const orientation = orient2d

function isRightOf(ax: number, ay: number, bx: number, by: number, x: number, y: number): boolean {
  return (orientation(ax, ay, bx, by, x, y) || by - ay || bx - ax) > 0
}

/** Whether the edge from a to b is crossed in going from (west, y) to (east, y). */
export function crossedGoingEast(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  y: number,
  west: number,
  east: number,
): boolean {
  return ay >= y !== by >= y && isRightOf(ax, ay, bx, by, west, y) !== isRightOf(ax, ay, bx, by, east, y)
}

/** Whether the edge from a to b is crossed in going from (x, north) to (x, south). */
export function crossedGoingSouth(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  x: number,
  north: number,
  south: number,
): boolean {
  return ax <= x !== bx <= x && isRightOf(ax, ay, bx, by, x, north) !== isRightOf(ax, ay, bx, by, x, south)
}
