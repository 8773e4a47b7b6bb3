import { summarizeRegion } from '../datasets/summary'
import { EdgeTreeInk } from '../drawing/edge-tree-ink'
import type { Pixels, StyledTile, WorldPoint } from '../drawing/frame'
import { Overview } from '../drawing/overview'
import { placeOnEarth, placeOnPlane } from '../drawing/placement'
import { regionInk } from '../drawing/region-ink'
import { drawTree } from '../drawing/tree-tile'
import { PointClassifier } from '../edge-trees/classify-point'
import { edgesOfLeaf, leafKind, type EdgeTree } from '../edge-trees/edge-tree'
import { GridLines } from '../edge-trees/grid-lines'
import { blockBounds } from '../grid/grid'
import { mortonCode, quadkey } from '../grid/morton'
import type { Quadtree } from '../operations/queries/quadtree'
import { EMPTY, type Slot } from '../region/tree'
import { TreeCursor } from '../traversal/tree-cursor'
import { PlacedTree } from './placed-tree'
import type { BlockHit, Inspection, Segment } from './protocol'
import { NOTHING_IN_VIEW, positionAt, type Viewer, type ViewerContext } from './view'

export function treeViewer(tree: Quadtree, { link, job }: ViewerContext): Viewer {
  const { extent } = tree.grid
  const occupied = (tree.kind === 'region' && summarizeRegion(tree).bounds) || extent
  const onEarth = link && new PlacedTree(tree, placeOnEarth(link, extent, occupied), link, true)
  let building: Promise<Overview> | undefined
  return async (frame) => {
    const placed = frame.type === 'earth' ? onEarth : new PlacedTree(tree, placeOnPlane(frame.extent), link, false)
    if (!placed) return NOTHING_IN_VIEW
    const overview = await (building ??= Overview.build(tree, job))
    return { placed, draw: (tile) => draw(placed, overview, tile), inspect: (point) => inspect(placed, point) }
  }
}

function draw({ tree, placement }: PlacedTree, overview: Overview, tile: StyledTile): Pixels {
  if (tree.kind === 'region') return drawTree(overview, regionInk(tree, tile.style), placement, tile)
  const ink = new EdgeTreeInk(tree, tile)
  return drawTree(overview, ink.leafInk, placement, tile, ink)
}

function inspect(placed: PlacedTree, point: WorldPoint): Inspection {
  const { tree } = placed
  const { grid } = tree
  const position = positionAt(placed.placement, point)
  if (!position) return { position, hit: null }
  const lines = new GridLines(grid)
  const col = lines.col(position[0])
  const row = lines.row(position[1])
  if (col < 0 || row < 0) return { position, hit: null }

  const cursor = new TreeCursor(tree)
  const leaf = cursor.locate(col, row)
  const block = { col: cursor.x, row: cursor.y, level: cursor.level }
  const bounds = blockBounds(grid, block)
  const metresPerUnit = placed.metresPerUnit(position)
  const classNumber = tree.kind === 'region' ? ~leaf : new PointClassifier(tree).classAt(...position)
  const hit: BlockHit = {
    kind: 'block',
    ...block,
    morton: mortonCode(block.col, block.row),
    quadkey: quadkey(block, grid.depth),
    class: classNumber,
    value: classNumber === EMPTY ? null : tree.legend[classNumber - 1],
    bounds,
    sideMetres: metresPerUnit === null ? null : (bounds[2] - bounds[0]) * metresPerUnit,
    outline: placed.outline(bounds, point),
    ...(tree.kind === 'edge-tree' && { leafKind: leafKind(tree, leaf), edges: segmentsOf(tree, leaf) }),
  }
  return { position, hit }
}

function segmentsOf(tree: EdgeTree, leaf: Slot): Segment[] {
  const { vertices, ends } = tree.graph
  return Array.from(edgesOfLeaf(tree, leaf), (edge) => {
    const a = 2 * ends[2 * edge]
    const b = 2 * ends[2 * edge + 1]
    return [vertices[a], vertices[a + 1], vertices[b], vertices[b + 1]]
  })
}
