import type { EdgeGeometry } from '../edge-trees/edge-geometry'
import { edgeCount, type EdgeGraph } from '../edge-trees/edge-graph'
import { GridLines } from '../edge-trees/grid-lines'
import { Quartering } from '../edge-trees/quarter-edges'
import type { Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import { runSteps, type Route, type Step } from './build'
import { SPLIT, type Lanes, type Verdict } from './lanes'

/** A rule over edges that is also told its node's closed square, and the set of polygons at its top-left corner. */
export type EdgeRule = (lanes: Lanes, node: number, square: Quartering, cover: number) => Verdict

/** Runs a rule with a lane for each edge in each node that it meets, by exact tests. */
export async function walkEdges(
  {
    graph,
    geometry,
    grid,
    followsBorders,
  }: { graph: EdgeGraph; geometry: EdgeGeometry; grid: Grid; followsBorders?: boolean },
  decide: EdgeRule,
  job: Job,
): Promise<Step[]> {
  const lines = new GridLines(grid)
  const square = new Quartering()
  /** At the top-left corner of each node of this level, and of the next. */
  let covers: Int32Array
  let below = Int32Array.of(geometry.coverAt(grid.extent[0], grid.extent[3]))
  let child = 0

  const rule = (lanes: Lanes, node: number): Verdict => {
    const { objects, level } = lanes
    if (node === 0) [covers, below, child] = [below, new Int32Array(level > 0 ? 4 * lanes.nodeCount : 0), 0]
    const col = lanes.cols[node]
    const row = lanes.rows[node]
    const west = (square.west = lines.x(col))
    const south = (square.south = lines.y(row + (1 << level)))
    const east = (square.east = lines.x(col + (1 << level)))
    const north = (square.north = lines.y(row))
    square.middleX = level > 0 ? lines.x(col + (1 << (level - 1))) : (west + east) / 2
    square.middleY = level > 0 ? lines.y(row + (1 << (level - 1))) : (south + north) / 2
    if (level === grid.depth) lanes.ends[0] = geometry.listMeeting(grid.extent, objects)
    const verdict = decide(lanes, node, square, covers[node])
    if (verdict !== SPLIT) return verdict
    below[child] = below[child + 1] = below[child + 2] = below[child + 3] = covers[node]
    child += 4
    return SPLIT
  }

  // Crossing an edge toggles the cover, so the runs of edges may be crossed one after another.
  const route: Route = ({ objects, quadrants, starts }, node, start, end) => {
    const { west, south, east, north, middleX: x, middleY: y } = square
    for (let lane = start; lane < end; lane++) {
      const edge = objects[lane]
      quadrants[lane] =
        (geometry.meets(edge, west, y, x, north) ? 1 : 0) |
        (geometry.meets(edge, x, y, east, north) ? 2 : 0) |
        (geometry.meets(edge, west, south, x, y) ? 4 : 0) |
        (geometry.meets(edge, x, south, east, y) ? 8 : 0)
    }
    const ne = child - 3
    below[ne] = geometry.goEast(below[ne], objects, start, end, north, west, x)
    below[ne + 1] = geometry.goSouth(below[ne + 1], objects, start, end, west, north, y)
    const beside =
      start === starts[node] ? below[ne] : geometry.goEast(below[ne + 2], objects, start, end, north, west, x)
    below[ne + 2] = geometry.goSouth(beside, objects, start, end, x, north, y)
  }
  const objectCount = edgeCount(graph)
  return runSteps({ stage: 'Subdividing', depth: grid.depth, objectCount, rule, route, followsBorders }, job)
}
