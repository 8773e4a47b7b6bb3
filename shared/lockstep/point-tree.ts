import { cellSize, type Grid } from '../grid/grid'
import { DataError, UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { LIMITS } from '../jobs/limits'
import { counted, grouped } from '../jobs/wording'
import { EMPTY_LEAF, type Slot } from '../region/tree'
import { runSteps, type Rule } from './build'
import { foldKeeping, type Folded } from './fold'
import { Kernel } from './kernel'
import wasm from './kernels.wasm.js'
import { SPLIT } from './lanes'
import type { Built } from './replay'
import { kernelTask, spreadSteps, type Tuning } from './spread'

/** A PR quadtree. A leaf's number is 0 if it is empty; leaf n holds `leafPoints[pointStarts[n - 1] .. pointStarts[n]]`. */
export interface PointTree extends Folded {
  grid: Grid
  bucketSize: number
  pointStarts: Int32Array
  /** Points by their place in the coordinates, ascending within a leaf. Those outside the grid are not here. */
  leafPoints: Int32Array
}

export interface PointTreeRequest extends Tuning {
  /** Interleaved x, y in the grid's CRS. */
  coordinates: Float64Array
  grid: Grid
  /** A leaf holds at most this many points, unless they all share one cell. 1 unless given. */
  bucketSize?: number
}

export const POINT_SUBTREES = kernelTask('point-subtrees', new Kernel(wasm))

const OBJECTS_PER_WORKER = 2_000_000

export function checkPointCount(count: number): void {
  if (count <= LIMITS.treePoints) return
  throw new DataError(
    `A PR quadtree holds at most ${grouped(LIMITS.treePoints)} points, and this one would have ${grouped(count)}. ` +
      'Choose a smaller extent, or fewer features.',
  )
}

export async function buildPointTree(request: PointTreeRequest, job: Job): Promise<Built<PointTree>> {
  const { coordinates, grid, bucketSize = 1, plain, objectsPerWorker = OBJECTS_PER_WORKER } = request
  if (!Number.isInteger(bucketSize) || bucketSize < 1) {
    throw new UsageError(`The bucket size must be a whole number from 1 up, not ${bucketSize}.`)
  }
  const { cells, outside } = placePoints(coordinates, grid)
  const objectCount = cells.length / 2
  checkPointCount(objectCount)
  if (outside.length > 0) job.warn(`Left out ${counted(outside.length, 'point')} outside the grid.`)

  const build = { stage: 'Subdividing', depth: grid.depth }
  const input = { tables: [cells], settings: [Math.min(bucketSize, LIMITS.treePoints)], commonSteps: 2 }
  const steps = plain
    ? await runSteps({ ...build, objectCount, rule: pointRule(cells, bucketSize) }, job)
    : (await spreadSteps(POINT_SUBTREES, { ...build, ...input, workers: objectCount / objectsPerWorker }, job)).steps
  const { root, children, keptStarts, kept } = await foldKeeping(steps, job)
  const leafPoints = outside.length > 0 ? renumber(kept, outside) : kept
  return { tree: { grid, bucketSize, root, children, pointStarts: keptStarts, leafPoints }, steps }
}

export function pointsOfLeaf({ pointStarts, leafPoints }: PointTree, leaf: Slot): Int32Array {
  return leafPoints.subarray(pointStarts[Math.max(~leaf - 1, 0)], pointStarts[~leaf])
}

function pointRule(cells: Int32Array, bucketSize: number): Rule {
  const differences = new Int32Array(cells.length / 2)
  return (lanes, node) => {
    const { objects, quadrants } = lanes
    const start = lanes.starts[node]
    const end = lanes.ends[node]
    if (end - start <= bucketSize) return end - start || EMPTY_LEAF
    const bit = lanes.level - 1
    const leader = 2 * objects[start]
    for (let lane = start; lane < end; lane++) {
      const col = cells[2 * objects[lane]]
      const row = cells[2 * objects[lane] + 1]
      differences[lane] = (col ^ cells[leader]) | (row ^ cells[leader + 1])
      quadrants[lane] = 1 << (((col >> bit) & 1) | (((row >> bit) & 1) << 1))
    }
    return lanes.or(node, differences) === 0 ? end - start : SPLIT
  }
}

/** The column and row of each point on the grid, as `cellAt` finds them, and the numbers of the other points. */
function placePoints(coordinates: Float64Array, grid: Grid): { cells: Int32Array; outside: number[] } {
  const [west, , , north] = grid.extent
  const size = cellSize(grid)
  const side = 1 << grid.depth
  const cells = new Int32Array(coordinates.length)
  const outside: number[] = []
  let to = 0
  for (let i = 0; i < coordinates.length; i += 2) {
    const col = (coordinates[i] - west) / size
    const row = (north - coordinates[i + 1]) / size
    if (col >= 0 && col < side && row >= 0 && row < side) {
      cells[to++] = col
      cells[to++] = row
    } else outside.push(i / 2)
  }
  return { cells: cells.subarray(0, to), outside }
}

/** From numbers among the points on the grid to numbers among all points. */
function renumber(points: Int32Array, outside: number[]): Int32Array {
  let skipped = 0
  const numbers = points.map((_, inside) => {
    while (outside[skipped] === inside + skipped) skipped++
    return inside + skipped
  })
  return points.map((point) => numbers[point])
}
