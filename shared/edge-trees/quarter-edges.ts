import type { EdgeGeometry } from './edge-geometry'
import type { EdgeGraph } from './edge-graph'

const NW = 1
const NE = 2
const SW = 4
const SE = 8

/** A few times the worst rounding error of an orientation, relative to the size of its two products. */
const ERROR_BOUND = 8 * Number.EPSILON

/** A square whose edges are shared out among its quadrants NW, NE, SW and SE. */
export class Quartering {
  west = 0.5
  middleX = 0.5
  east = 0.5
  south = 0.5
  middleY = 0.5
  north = 0.5
  /** Quadrant q's edges start at `first + q * room` in the shared list, and end at `ends[q]`. */
  first = 0
  room = 0
  readonly ends = new Int32Array(4)
  /** The cover at each quadrant's top-left corner. The square's own, the first, is given; the last is its centre's. */
  readonly covers = new Int32Array(4)
}

/**
 * Sends each edge of a square to the closed quadrants that it meets, and carries the cover to their corners, in one
 * pass. Both follow from the side of the edge on which the nine corners lie. Plain doubles tell that for nearly every
 * edge; one that passes too near a corner goes to the exact predicates.
 */
export function quarterEdges(
  { vertices, ends: edgeEnds, bounded }: EdgeGraph,
  geometry: EdgeGeometry,
  edges: Int32Array,
  start: number,
  square: Quartering,
): void {
  const { west, middleX, east, south, middleY, north, first, room, ends, covers } = square
  const { sets } = geometry
  let nwEnd = first
  let neEnd = first + room
  let swEnd = first + 2 * room
  let seEnd = first + 3 * room
  covers[1] = covers[2] = covers[3] = covers[0]

  for (let i = start; i < start + room; i++) {
    const edge = edges[i]
    const a = 2 * edgeEnds[2 * edge]
    const b = 2 * edgeEnds[2 * edge + 1]
    const ax = vertices[a]
    const ay = vertices[a + 1]
    const bx = vertices[b]
    const by = vertices[b + 1]
    const columns =
      (+(ax <= middleX) | +(bx <= middleX)) * (NW | SW) + (+(ax >= middleX) | +(bx >= middleX)) * (NE | SE)
    const rows = (+(ay >= middleY) | +(by >= middleY)) * (NW | NE) + (+(ay <= middleY) | +(by <= middleY)) * (SW | SE)
    let met = columns & rows
    const spansTop = +(ay >= north) ^ +(by >= north)
    const spansSide = +(ax <= west) ^ +(bx <= west)

    // An edge whose box lies in one quadrant, clear of the paths between corners, needs no more thought.
    if ((met & (met - 1)) | spansTop | spansSide) {
      const dx = bx - ax
      const dy = by - ay
      const atWest = dy * (west - ax)
      const atMiddleX = dy * (middleX - ax)
      const atEast = dy * (east - ax)
      const atNorth = dx * (north - ay)
      const atMiddleY = dx * (middleY - ay)
      const atSouth = dx * (south - ay)
      const error = ERROR_BOUND * (Math.abs(atWest) + Math.abs(atEast) + Math.abs(atNorth) + Math.abs(atSouth))
      const top = sides(atNorth, atWest, atMiddleX, atEast, error)
      const middle = sides(atMiddleY, atWest, atMiddleX, atEast, error)
      const bottom = sides(atSouth, atWest, atMiddleX, atEast, error)
      if ((top | middle | bottom) & IN_DOUBT) met = quarterExactly(geometry, edges, i, square)
      else {
        // A line meets a quadrant unless its four corners are on one side.
        const upper = (top ^ (top >> 1)) | (top ^ middle) | ((top ^ middle) >> 1)
        const lower = (middle ^ (middle >> 1)) | (middle ^ bottom) | ((middle ^ bottom) >> 1)
        met &= (upper & 3) | ((lower & 3) << 2)
        const crossesTop = spansTop & (top ^ (top >> 1))
        const crossesMiddle = (+(ax <= middleX) ^ +(bx <= middleX)) & ((top ^ middle) >> 1)
        if (crossesTop) covers[1] = sets.toggle(covers[1], bounded[edge])
        if (spansSide & (top ^ middle)) covers[2] = sets.toggle(covers[2], bounded[edge])
        if (crossesTop ^ crossesMiddle) covers[3] = sets.toggle(covers[3], bounded[edge])
      }
    }
    // Each list has room for every edge, so the edge is written to all and kept by those that move on.
    edges[nwEnd] = edges[neEnd] = edges[swEnd] = edges[seEnd] = edge
    nwEnd += met & 1
    neEnd += (met >> 1) & 1
    swEnd += (met >> 2) & 1
    seEnd += met >> 3
  }
  ends[0] = nwEnd
  ends[1] = neEnd
  ends[2] = swEnd
  ends[3] = seEnd
}

const IN_DOUBT = 8

/** A bit for each of three corners in a row, from west to east, that is left of the edge. */
function sides(row: number, west: number, middle: number, east: number, error: number): number {
  const certain = +(Math.abs(row - west) > error) & +(Math.abs(row - middle) > error) & +(Math.abs(row - east) > error)
  return +(row > west) | (+(row > middle) << 1) | (+(row > east) << 2) | ((certain ^ 1) * IN_DOUBT)
}

function quarterExactly(geometry: EdgeGeometry, edges: Int32Array, at: number, square: Quartering): number {
  const { west, middleX, east, south, middleY, north, covers } = square
  covers[1] = geometry.goEast(covers[1], edges, at, at + 1, north, west, middleX)
  covers[2] = geometry.goSouth(covers[2], edges, at, at + 1, west, north, middleY)
  covers[3] = geometry.goEast(covers[3], edges, at, at + 1, north, west, middleX)
  covers[3] = geometry.goSouth(covers[3], edges, at, at + 1, middleX, north, middleY)
  const edge = edges[at]
  return (
    +geometry.meets(edge, west, middleY, middleX, north) * NW +
    +geometry.meets(edge, middleX, middleY, east, north) * NE +
    +geometry.meets(edge, west, south, middleX, middleY) * SW +
    +geometry.meets(edge, middleX, south, east, middleY) * SE
  )
}
