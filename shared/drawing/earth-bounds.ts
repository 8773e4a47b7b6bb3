import type { Bounds } from '../grid/bounds'
import { wrapDegrees, type EarthLink } from '../crs/earth-link'

export interface Footprint {
  /** Degrees. West is from -180 to 180, and east is above 180 where the box crosses the antimeridian. */
  bounds: Bounds
  /** Whether all of the box lies on the earth. If not, `bounds` may fall a little short at the projection's rim. */
  whole: boolean
}

const STEPS = 32
const RIM_BISECTIONS = 12

/** Degrees. Longitudes with no wider gap between them than this are taken to circle the earth. */
const WIDEST_SAMPLING_GAP = 30

/** The longitudes and latitudes around a box of a CRS; null if none of it is on the earth. */
export function footprintOf(box: Bounds, link: EarthLink): Footprint | null {
  const lattice = sampleLattice(link.period ? withinPoles(box, link.period) : box)
  const degrees = lattice.slice()
  link.toDegrees(degrees)
  const rim = sampleRim(lattice, degrees, link)

  const longitudes: number[] = []
  const latitudes: number[] = []
  for (const samples of [degrees, rim]) {
    for (let i = 0; i < samples.length; i += 2) {
      if (Number.isNaN(samples[i])) continue
      longitudes.push(samples[i] === -180 || samples[i] === 180 ? samples[i] : wrapDegrees(samples[i]))
      latitudes.push(samples[i + 1])
    }
  }
  if (longitudes.length === 0) return null

  const poles = link.period ? [] : [-90, 90].filter((latitude) => surroundsPole(box, latitude, link))
  const circles = poles.length > 0 || (link.period !== null && box[2] - box[0] >= link.period)
  const [west, east] = circles ? [-180, 180] : narrowestSpan(longitudes)
  latitudes.push(...poles)
  return {
    bounds: [west, Math.max(Math.min(...latitudes), -90), east, Math.min(Math.max(...latitudes), 90)],
    whole: rim.length === 0,
  }
}

/** A square grid in degrees often runs far past a pole. */
function withinPoles([west, south, east, north]: Bounds, period: number): Bounds {
  const pole = period / 4
  return south > pole || north < -pole
    ? [NaN, NaN, NaN, NaN]
    : [west, Math.max(south, -pole), east, Math.min(north, pole)]
}

/** The inside is sampled too, since a world projection's box may touch the earth nowhere along its edges. */
function sampleLattice([west, south, east, north]: Bounds): Float64Array {
  const points: number[] = []
  for (let row = 0; row <= STEPS; row++) {
    for (let col = 0; col <= STEPS; col++) {
      points.push(west + ((east - west) * col) / STEPS, south + ((north - south) * row) / STEPS)
    }
  }
  return Float64Array.from(points)
}

/** Degrees of the last point on the earth between each pair of lattice neighbours of which only one is. */
function sampleRim(lattice: Float64Array, degrees: Float64Array, link: EarthLink): Float64Array {
  const inner: number[] = []
  const outer: number[] = []
  const stride = 2 * (STEPS + 1)
  for (let a = 0; a < lattice.length; a += 2) {
    for (const b of (a + 2) % stride === 0 ? [a + stride] : [a + 2, a + stride]) {
      if (b >= lattice.length || Number.isNaN(degrees[a]) === Number.isNaN(degrees[b])) continue
      const [on, off] = Number.isNaN(degrees[a]) ? [b, a] : [a, b]
      inner.push(lattice[on], lattice[on + 1])
      outer.push(lattice[off], lattice[off + 1])
    }
  }
  const rim = Float64Array.from(inner)
  for (let step = 0; step < RIM_BISECTIONS; step++) {
    const middles = rim.map((value, i) => (value + outer[i]) / 2)
    const probes = middles.slice()
    link.toDegrees(probes)
    middles.forEach((middle, i) => ((Number.isNaN(probes[i]) ? outer : rim)[i] = middle))
  }
  link.toDegrees(rim)
  return rim
}

/** True only where the pole is a point inside the box, and not a line as in cylindrical projections. */
function surroundsPole([west, south, east, north]: Bounds, latitude: number, link: EarthLink): boolean {
  const near = latitude * (1 - 1e-6)
  const ring = Float64Array.of(0, near, 90, near, 179, near, -90, near)
  link.fromDegrees(ring)
  return ring.every((value, i) => (i % 2 ? value >= south && value <= north : value >= west && value <= east))
}

/** The circle of longitudes less its widest gap. */
function narrowestSpan(longitudes: number[]): [west: number, east: number] {
  const sorted = Float64Array.from(longitudes).sort()
  let west = sorted[0]
  let east = sorted[sorted.length - 1]
  let widest = Math.max(west + 360 - east, WIDEST_SAMPLING_GAP)
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] <= widest) continue
    widest = sorted[i] - sorted[i - 1]
    west = sorted[i]
    east = sorted[i - 1] + 360
  }
  return west === 180 ? [-180, east - 360] : [west, east]
}
