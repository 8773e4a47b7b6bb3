import { classAreas } from '../../edge-trees/class-areas'
import { decompose } from '../../edge-trees/decompose'
import type { EdgeTree } from '../../edge-trees/edge-tree'
import type { Bounds } from '../../grid/bounds'
import { cellSize } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { classOfLeaf, type Quadtree } from '../../operations/queries/quadtree'
import { TreeCursor, type CellBox } from '../../traversal/tree-cursor'
import { forEachLeafIn } from '../../traversal/window'
import type { PlacedTree } from '../placed-tree'
import type { WorldPoint } from '../protocol'
import { positionAt } from '../view'
import type { BoxContents } from './messages'
import { describeNode } from './surroundings'

/** A box is walked in parts this many levels below its enclosing cell, with a checkpoint after each. */
const PART_LEVELS = 5

export async function contentsOf(placed: PlacedTree, corners: WorldPoint[], job: Job): Promise<BoxContents | null> {
  const { tree } = placed
  const [a, b] = corners.map((corner) => positionAt(placed.placement, corner))
  if (!a || !b) throw new DataError(`The box leaves the area that the CRS of ${tree.name} can express.`)
  const [west, south, east, north] = tree.grid.extent
  const box: Bounds = [
    Math.max(Math.min(a[0], b[0]), west),
    Math.max(Math.min(a[1], b[1]), south),
    Math.min(Math.max(a[0], b[0]), east),
    Math.min(Math.max(a[1], b[1]), north),
  ]
  if (!(box[0] < box[2] && box[1] < box[3])) return null

  const { path, leaves, areas: ofLeaves } = await walk(tree, box, job)
  const areas = tree.kind === 'edge-tree' && tree.method !== 'binary' ? await areasByEdges(tree, box, job) : ofLeaves
  const classes: BoxContents['classes'] = []
  areas.forEach((area, found) => {
    if (area > 0) classes.push({ class: found, value: found ? tree.legend[found - 1] : null, area })
  })
  return {
    outline: placed.outline(box, corners[0]),
    path: path.map((cell) => describeNode(placed, cell, corners[0])),
    leaves,
    classes: classes.sort((first, second) => second.area - first.area),
  }
}

/** Counts the leaves that meet a box, and adds up the parts in it of those that have one class. */
async function walk(
  tree: Quadtree,
  box: Bounds,
  job: Job,
): Promise<{ path: ReturnType<TreeCursor['pathFromRoot']>; leaves: number; areas: Float64Array }> {
  const { extent, depth } = tree.grid
  const size = cellSize(tree.grid)
  const [left, right] = [box[0], box[2]].map((x) => Math.min((x - extent[0]) / size, 2 ** depth))
  const [top, bottom] = [box[3], box[1]].map((y) => Math.min((extent[3] - y) / size, 2 ** depth))
  const cells: CellBox = {
    min: [Math.floor(left), Math.floor(top)],
    max: [Math.ceil(right) - 1, Math.ceil(bottom) - 1],
  }
  const cursor = new TreeCursor(tree)
  cursor.enclose(cells)
  const path = cursor.pathFromRoot()

  const parts: CellBox[] = []
  forEachLeafIn(
    cursor,
    cells,
    ({ x, y, level }) => {
      const last = (1 << level) - 1
      parts.push({
        min: [Math.max(x, cells.min[0]), Math.max(y, cells.min[1])],
        max: [Math.min(x + last, cells.max[0]), Math.min(y + last, cells.max[1])],
      })
    },
    Math.max(cursor.level - PART_LEVELS, 0),
  )
  const areas = new Float64Array(tree.legend.length + 1)
  let leaves = 0
  for (const [index, part] of parts.entries()) {
    await job.checkpoint('Counting', index / parts.length)
    forEachLeafIn(cursor, part, ({ x, y, level, slot }) => {
      const width = Math.min(x + (1 << level), right) - Math.max(x, left)
      const height = Math.min(y + (1 << level), bottom) - Math.max(y, top)
      const found = classOfLeaf(tree, slot)
      if (found !== null) areas[found] += width * height * size * size
      leaves++
    })
  }
  return { path, leaves, areas }
}

/** Stretches the edges so that the box is the unit square, whose own Lee–Woo tree then gives the exact areas. */
async function areasByEdges(tree: EdgeTree, [west, south, east, north]: Bounds, job: Job): Promise<Float64Array> {
  const [width, height] = [east - west, north - south]
  const vertices = tree.graph.vertices.map((value, i) => (i & 1 ? (value - south) / height : (value - west) / width))
  const inBox = await decompose(
    { ...tree.graph, vertices },
    { extent: [0, 0, 1, 1], depth: 0, crs: null },
    'lee-woo',
    job,
  )
  return (await classAreas({ ...tree, ...inBox }, job)).map((share) => share * width * height)
}
