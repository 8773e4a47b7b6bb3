export type Bounds = [west: number, south: number, east: number, north: number]

/** The box around interleaved x, y coordinates from vertex `start` up to `end`; null when there are none. */
export function boundsOf(coordinates: Float64Array, start = 0, end = coordinates.length / 2): Bounds | null {
  let west = Infinity
  let south = Infinity
  let east = -Infinity
  let north = -Infinity
  for (let i = 2 * start; i < 2 * end; i += 2) {
    const x = coordinates[i]
    const y = coordinates[i + 1]
    if (x < west) west = x
    if (x > east) east = x
    if (y < south) south = y
    if (y > north) north = y
  }
  return west <= east && south <= north ? [west, south, east, north] : null
}

export function boundsIntersect(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3]
}

export function sameBounds(a: Bounds, b: Bounds): boolean {
  return a.every((edge, i) => edge === b[i])
}
