import { groundScale, type EarthLink } from '../crs/earth-link'
import type { Quadtree } from '../datasets/dataset'
import type { WorldPoint } from '../drawing/frame'
import type { Placement } from '../drawing/placement'
import type { Bounds } from '../grid/bounds'
import { blockBounds, type Block } from '../grid/grid'

/** Points along each side of a block's outline, which a projection may bend. */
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

  /** A closed ring around a block, in the copy of the world that holds `near`. */
  outline(block: Block, near: WorldPoint, steps = OUTLINE_STEPS): WorldPoint[] {
    const ring = ringAround(blockBounds(this.tree.grid, block), this.placement, steps)
    return this.repeats ? joinAcrossAntimeridian(ring, near[0]) : ring
  }

  /** Metres on the ground for a unit of the CRS at a position in it; null without a CRS. */
  metresPerUnit(position: [x: number, y: number]): number | null {
    return (this.link && groundScale(this.link, position)) ?? this.tree.grid.crs?.metresPerUnit ?? null
  }
}

/** A closed ring in the world square, without the points that the projection does not reach. */
function ringAround([west, south, east, north]: Bounds, placement: Placement, count: number): WorldPoint[] {
  const steps = Array.from({ length: count }, (_, step) => step / count)
  const coordinates = Float64Array.from([
    ...steps.flatMap((share) => [west + share * (east - west), north]),
    ...steps.flatMap((share) => [east, north - share * (north - south)]),
    ...steps.flatMap((share) => [east - share * (east - west), south]),
    ...steps.flatMap((share) => [west, south + share * (north - south)]),
  ])
  placement.toWorld(coordinates)
  const ring: WorldPoint[] = []
  for (let i = 0; i < coordinates.length; i += 2) {
    if (!Number.isNaN(coordinates[i])) ring.push([coordinates[i], coordinates[i + 1]])
  }
  return [...ring, ...ring.slice(0, 1)]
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
