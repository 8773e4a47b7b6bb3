import { groundScale, type EarthLink } from '../crs/earth-link'
import type { WorldPoint } from '../drawing/frame'
import type { Placement } from '../drawing/placement'
import type { Quadtree } from '../operations/queries/quadtree'
import type { Bounds } from '../grid/bounds'

/** Points along each side of an outline, which a projection may bend. */
const OUTLINE_STEPS = 16

/** A quadtree of any kind as it lies in one frame. */
export class PlacedTree {
  constructor(
    readonly tree: Quadtree,
    readonly placement: Placement,
    readonly link: EarthLink | null,
    /** Whether the frame repeats east and west, as the earth does. */
    private readonly repeats: boolean,
  ) {}

  /** A closed ring around a box of the CRS, in the copy of the world that holds `near`. */
  outline(box: Bounds, near: WorldPoint): WorldPoint[] {
    const [west, south, east, north] = box
    const ring = this.course([
      [west, north],
      [east, north],
      [east, south],
      [west, south],
      [west, north],
    ])
    if (String(ring[0]) !== String(ring.at(-1))) ring.push(ring[0])
    return this.repeats ? joinAcrossAntimeridian(ring, near[0]) : ring
  }

  /** A path of the CRS in the world square, without the points that the projection does not reach. */
  course(path: readonly [x: number, y: number][]): WorldPoint[] {
    const steps = Array.from({ length: OUTLINE_STEPS }, (_, step) => step / OUTLINE_STEPS)
    const coordinates = Float64Array.from(
      path.flatMap(([x, y], i) => {
        const next = path.at(i + 1)
        return next ? steps.flatMap((share) => [x + share * (next[0] - x), y + share * (next[1] - y)]) : [x, y]
      }),
    )
    this.placement.toWorld(coordinates)
    const points: WorldPoint[] = []
    for (let i = 0; i < coordinates.length; i += 2) {
      if (!Number.isNaN(coordinates[i])) points.push([coordinates[i], coordinates[i + 1]])
    }
    return points
  }

  /** Metres on the ground for a unit of the CRS at a position in it; null without a CRS. */
  metresPerUnit(position: [x: number, y: number]): number | null {
    return (this.link && groundScale(this.link, position)) ?? this.tree.grid.crs?.metresPerUnit ?? null
  }
}

/** Lets a ring run past the square's side instead of jumping across the map, in the copy of the world at `nearX`. */
function joinAcrossAntimeridian(ring: WorldPoint[], nearX: number): WorldPoint[] {
  if (ring.length === 0) return ring
  let previous = ring[0][0]
  const joined = ring.map(([x, y]): WorldPoint => [(previous = x + Math.round(previous - x)), y])
  const [startX, startY] = joined[0]
  if (Math.abs(previous - startX) > 0.5) {
    // The ring circles a pole, so it closes along the edge of the map.
    const edge = Math.round(startY)
    joined.push([previous, edge], [startX, edge], joined[0])
  }
  const xs = joined.map(([x]) => x)
  const turns = Math.round(nearX - (Math.min(...xs) + Math.max(...xs)) / 2)
  return joined.map(([x, y]) => [x + turns, y])
}
