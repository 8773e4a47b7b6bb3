import { cellSize, type Grid } from '../grid/grid'
import { UsageError } from '../jobs/errors'
import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { LIMITS } from '../jobs/limits'
import { LeafCursor } from '../region/leaf-cursor'
import { EMPTY, EMPTY_LEAF, leafCount, type RegionTree } from '../region/tree'
import { runSteps, type Route, type Rule } from './build'
import { traceBlock, type CellMap } from './cell-map'
import { foldMerging } from './fold'
import { foreseeLowestLevel } from './foresee-transform'
import { SPLIT } from './lanes'
import { tooWide } from './level-width'
import type { Built } from './replay'

/** Expansion and rotation about the pivot, then the shift. Lengths are in the units of the CRS. */
export interface Transform {
  shift?: readonly [east: number, north: number]
  /** Degrees anticlockwise. */
  rotation?: number
  /** Above 1 expands, and below 1 shrinks. */
  scale?: number
  /** The centre of the tree's grid unless given. */
  pivot?: readonly [x: number, y: number]
  /** The grid of the result, in the same CRS; the tree's own unless given. What falls outside it is lost. */
  grid?: Grid
}

/** In old cells. A centre that lands on a side, give or take rounding, belongs to the cell east or south of it. */
const TIE = 2 ** -20
const MANY_LANES = 1024
/** The forecast is a lower bound, and leaves out the clones, so the remedy allows for this many times as much. */
const WIDTH_MARGIN = 2

/** Each new cell takes the class of the old cell that its centre came from. The lanes are the old leaves. */
export async function transformTree(tree: RegionTree, transform: Transform, job: Job): Promise<Built<RegionTree>> {
  const { grid = tree.grid } = transform
  const map = inverseOf(transform, tree.grid, grid)
  const remedy = (levels: number): string => {
    const coarsening = `${tree.name} to depth ${Math.max(tree.grid.depth - levels, 0)} first.`
    // Shrinking leaves the old blocks and their clones as many as they were.
    return 2 ** levels <= (transform.scale ?? 1)
      ? `Divide the scale by ${2 ** levels}, or coarsen ${coarsening}`
      : `Coarsen ${coarsening}`
  }
  const width = await foreseeLowestLevel(tree, map, grid, job)
  if (width !== null) throw tooWide(width, remedy(Math.ceil(Math.log2((WIDTH_MARGIN * width) / LIMITS.levelWidth))))
  const objectCount = leafCount(tree)
  const [cols, rows, sides, classes] = Array.from({ length: 4 }, () => new Int32Array(objectCount))
  const cursor = new LeafCursor(tree)
  await countUp(objectCount, 'Listing blocks', job, (leaf) => {
    cursor.next()
    cols[leaf] = cursor.col
    rows[leaf] = cursor.row
    sides[leaf] = 1 << cursor.level
    classes[leaf] = cursor.class
  })

  const box = new Float64Array(4)
  const traceBack = (col: number, row: number, level: number): void => traceBlock(map, col, row, level, box)
  const meets = (leaf: number): boolean =>
    box[2] >= cols[leaf] &&
    box[0] < cols[leaf] + sides[leaf] &&
    box[3] >= rows[leaf] &&
    box[1] < rows[leaf] + sides[leaf]

  const oldSide = 1 << tree.grid.depth
  let sent: Int32Array = new Int32Array(0)
  const rule: Rule = (lanes, node) => {
    const { objects, level } = lanes
    const start = lanes.starts[node]
    const end = lanes.ends[node]
    // A few lanes show that a large node is mixed, since blocks are maximal.
    if (level > 0 && end - start > MANY_LANES) {
      for (let lane = start + 1; lane < end; lane++)
        if (classes[objects[lane]] !== classes[objects[start]]) return SPLIT
    }
    if (sent.length < end) sent = new Int32Array(2 * lanes.laneCount)
    for (let lane = start; lane < end; lane++) sent[lane] = classes[objects[lane]]
    const highest = lanes.max(node, sent)
    if (highest <= EMPTY) return EMPTY_LEAF
    traceBack(lanes.cols[node], lanes.rows[node], level)
    if (level === 0 && level < grid.depth) return ~highest
    // The root alone has lanes that may miss it.
    if (level === 0) return ~(classes.find((_, leaf) => meets(leaf)) ?? EMPTY)
    const within = box[0] >= 0 && box[1] >= 0 && box[2] < oldSide && box[3] < oldSide
    return within && lanes.min(node, sent) === highest ? ~highest : SPLIT
  }
  const route: Route = (lanes, node, start, end) => {
    const { objects, quadrants, level } = lanes
    quadrants.fill(0, start, end)
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const half = 1 << (level - 1)
      traceBack(lanes.cols[node] + (quadrant & 1) * half, lanes.rows[node] + (quadrant >> 1) * half, level - 1)
      for (let lane = start; lane < end; lane++) if (meets(objects[lane])) quadrants[lane] |= 1 << quadrant
    }
  }
  const build = { stage: 'Transforming', depth: grid.depth, objectCount, rule, route, followsBorders: true, remedy }
  const steps = await runSteps(build, job)
  return { tree: { ...tree, grid, ...(await foldMerging(steps, job)) }, steps }
}

function inverseOf({ shift = [0, 0], rotation = 0, scale = 1, pivot }: Transform, from: Grid, to: Grid): CellMap {
  if (!(scale > 0)) throw new UsageError(`The scale must be above 0, not ${scale}.`)
  const [west, south, east, north] = from.extent
  const [pivotX, pivotY] = pivot ?? [(west + east) / 2, (south + north) / 2]
  const exact = (value: number): number => (rotation % 90 === 0 ? Math.round(value) : value)
  const oldSize = cellSize(from)
  const newSize = cellSize(to)
  const cos = (exact(Math.cos((rotation * Math.PI) / 180)) * newSize) / oldSize / scale
  const sin = (exact(Math.sin((rotation * Math.PI) / 180)) * newSize) / oldSize / scale
  // From the shifted pivot to the new grid's top-left corner.
  const x = (to.extent[0] - pivotX - shift[0]) / newSize
  const y = (pivotY - to.extent[3] + shift[1]) / newSize
  const u0 = cos * x - sin * y + (pivotX - west) / oldSize + TIE
  const v0 = sin * x + cos * y + (north - pivotY) / oldSize + TIE
  if (!Number.isFinite(u0 + v0)) throw new UsageError('The shift, rotation, scale and pivot must be finite numbers.')
  return { ux: cos, uy: -sin, u0, vx: sin, vy: cos, v0 }
}
