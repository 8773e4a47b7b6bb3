import { summarizeRegion } from '../datasets/summary'
import { groundScale } from '../crs/earth-link'
import type { WorldPoint } from '../drawing/frame'
import { LeafLocator } from '../drawing/leaf-locator'
import { placeOnEarth, placeOnPlane, type Placement } from '../drawing/placement'
import { regionInk } from '../drawing/region-ink'
import { drawTree } from '../drawing/tree-tile'
import type { Bounds } from '../grid/bounds'
import { blockBounds, cellAt, type Block } from '../grid/grid'
import { mortonCode, quadkey } from '../grid/morton'
import { EMPTY, type RegionTree } from '../region/tree'
import type { BlockHit } from './protocol'
import { NOTHING_IN_VIEW, positionAt, type View, type Viewer, type ViewerContext } from './view'

/** Points along each side of a block's outline, which a projection may bend. */
const OUTLINE_STEPS = 16

export function regionViewer(tree: RegionTree, { link }: ViewerContext): Viewer {
  const { grid } = tree

  function describeBlock(cell: Block, outlineOf: (bounds: Bounds) => WorldPoint[], position: WorldPoint): BlockHit {
    const locator = new LeafLocator(tree)
    const leaf = ~locator.locate(cell.col, cell.row)
    const side = 1 << locator.level
    const block = { col: cell.col & -side, row: cell.row & -side, level: locator.level }
    const bounds = blockBounds(grid, block)
    const metresPerUnit = (link && groundScale(link, position)) ?? grid.crs?.metresPerUnit
    return {
      kind: 'block',
      ...block,
      morton: mortonCode(block.col, block.row),
      quadkey: quadkey(block, grid.depth),
      class: leaf,
      value: leaf === EMPTY ? null : tree.legend[leaf - 1],
      bounds,
      sideMetres: metresPerUnit === undefined ? null : (bounds[2] - bounds[0]) * metresPerUnit,
      outline: outlineOf(bounds),
    }
  }

  function viewThrough(placement: Placement, repeats: boolean): View {
    return {
      draw: (tile) => drawTree(tree, regionInk(tree, tile.style), placement, tile),
      inspect(point) {
        const position = positionAt(placement, point)
        const cell = position && cellAt(grid, ...position)
        if (!cell) return { position, hit: null }
        const outlineOf = (bounds: Bounds): WorldPoint[] => {
          const ring = ringAround(bounds, placement)
          return repeats ? joinAcrossAntimeridian(ring, point[0]) : ring
        }
        return { position, hit: describeBlock(cell, outlineOf, position) }
      },
    }
  }

  const onEarth = link
    ? viewThrough(placeOnEarth(link, grid.extent, summarizeRegion(tree).bounds ?? grid.extent), true)
    : NOTHING_IN_VIEW
  return (frame) => Promise.resolve(frame.type === 'earth' ? onEarth : viewThrough(placeOnPlane(frame.extent), false))
}

/** A closed ring in the world square, without the points that the projection does not reach. */
function ringAround([west, south, east, north]: Bounds, placement: Placement): WorldPoint[] {
  const steps = Array.from({ length: OUTLINE_STEPS }, (_, step) => step / OUTLINE_STEPS)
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
