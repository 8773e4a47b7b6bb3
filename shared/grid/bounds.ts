export type Bounds = [west: number, south: number, east: number, north: number]

const scratch = new Float64Array(4)

/** The box around interleaved x, y coordinates from vertex `start` up to `end`; null when there are none. */
export function boundsOf(coordinates: Float64Array, start = 0, end = coordinates.length / 2): Bounds | null {
  extendBox(emptyBox(scratch), coordinates, start, end)
  return scratch[0] <= scratch[2] && scratch[1] <= scratch[3] ? [scratch[0], scratch[1], scratch[2], scratch[3]] : null
}

/** Bounds that any vertex extends. */
export function emptyBox(box = new Float64Array(4)): Float64Array {
  box[0] = box[1] = Infinity
  box[2] = box[3] = -Infinity
  return box
}

/**
 * Takes in the vertices from `start` up to `end`, and tells whether all are finite. It has no branch that is first
 * taken late, since that would throw away the compiled loop in a short-lived process.
 */
export function extendBox(box: Float64Array, coordinates: Float64Array, start: number, end: number): boolean {
  let west = box[0]
  let south = box[1]
  let east = box[2]
  let north = box[3]
  let finite = true
  for (let i = 2 * start; i < 2 * end; i += 2) {
    const x = coordinates[i]
    const y = coordinates[i + 1]
    if (x < west) west = x
    if (x > east) east = x
    if (y < south) south = y
    if (y > north) north = y
    if (!Number.isFinite(x + y)) finite = false
  }
  box[0] = west
  box[1] = south
  box[2] = east
  box[3] = north
  return finite
}

export function boundsIntersect(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3]
}

export function sameBounds(a: Bounds, b: Bounds): boolean {
  return a.every((edge, i) => edge === b[i])
}
