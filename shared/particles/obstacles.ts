import { gridOver } from '../grid/choose-grid'
import type { Bounds } from '../grid/bounds'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { rasterize } from '../rasterize/rasterize'
import { EMPTY_LEAF, type RegionTree } from '../region/tree'
import { TreeCursor } from '../traversal/tree-cursor'
import type { VectorLayer } from '../vector/layer'

/** Every leaf that is not empty is blocked. Its grid becomes the simulation's space. */
export type Obstacles = Pick<RegionTree, 'grid' | 'root' | 'children'>

/** The room left around a layer, as a share of its longer side, so that there is a way round. */
const MARGIN = 0.05

/** Blocks each cell that a polygon overlaps, so whoever keeps to free cells is never inside one. */
export async function obstaclesFrom(
  layer: VectorLayer,
  job: Job,
  { depth = 9, extent }: { depth?: number; extent?: Bounds } = {},
): Promise<Obstacles> {
  const { geometry, bounds } = layer
  if (geometry.type !== 'polygon' || !bounds) {
    throw new DataError(`${layer.name} has no polygons to use as obstacles. Choose a polygon layer.`)
  }
  const grid = gridOver(extent ?? squareAround(bounds), { depth }, layer.crs)
  const values = Array.from({ length: layer.table.rowCount }, () => 1)
  const { root, children } = await rasterize({ geometry, values, grid, rule: 'touched', overlap: 'last' }, job)
  return { grid, root, children: children.slice() }
}

export function squareAround([west, south, east, north]: Bounds): Bounds {
  const half = (0.5 + MARGIN) * (Math.max(east - west, north - south) || 1)
  const x = (west + east) / 2
  const y = (south + north) / 2
  return [x - half, y - half, x + half, y + half]
}

/** Moves particles among obstacles. */
export class ObstacleMap {
  readonly side: number
  private readonly cursor: TreeCursor

  constructor(obstacles: Obstacles) {
    this.side = 1 << obstacles.grid.depth
    this.cursor = new TreeCursor(obstacles)
  }

  /** Whether the point at `positions[at]` is in an obstacle or past a wall. */
  blocks(positions: Float64Array, at: number): boolean {
    const x = positions[at]
    const y = positions[at + 1]
    if (!(x >= 0 && x < 1 && y >= 0 && y < 1)) return true
    return this.cursor.locate((x * this.side) | 0, (y * this.side) | 0) !== EMPTY_LEAF
  }

  /**
   * Moves a particle by its velocity, an axis at a time and at most a cell at once, so that it can neither jump a
   * thin wall nor slip through a corner. A blocked axis turns back if `rebound` is -1, and stops if it is 0.
   */
  slide(positions: Float64Array, velocities: Float64Array, at: number, rebound: number): void {
    const longest = Math.max(Math.abs(velocities[at]), Math.abs(velocities[at + 1]))
    const parts = Math.ceil(longest * this.side)
    // A step longer than a few crossings of the whole space is cut short.
    for (let part = Math.min(parts, 4 * this.side); part > 0; part--) {
      for (let i = at; i < at + 2; i++) {
        const before = positions[i]
        positions[i] += velocities[i] / parts
        if (!this.blocks(positions, at)) continue
        positions[i] = before
        velocities[i] *= rebound
      }
    }
  }
}
