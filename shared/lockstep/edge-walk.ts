import type { EdgeGeometry } from '../edge-trees/edge-geometry'
import { edgeCount, type EdgeGraph } from '../edge-trees/edge-graph'
import { GridLines } from '../edge-trees/grid-lines'
import { Quartering } from '../edge-trees/quarter-edges'
import type { Grid } from '../grid/grid'
import { withRoom } from '../grid/with-room'
import type { Job } from '../jobs/job'
import { runSteps, type Step } from './build'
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
  // Nodes are decided in the order in which they are made, so their covers wait in a queue.
  let covers: Int32Array = Int32Array.of(geometry.coverAt(grid.extent[0], grid.extent[3]))
  let head = 0
  let tail = 1

  const rule = (lanes: Lanes, node: number): Verdict => {
    const { objects, quadrants, level } = lanes
    const col = lanes.cols[node]
    const row = lanes.rows[node]
    const west = (square.west = lines.x(col))
    const south = (square.south = lines.y(row + (1 << level)))
    const east = (square.east = lines.x(col + (1 << level)))
    const north = (square.north = lines.y(row))
    const x = (square.middleX = level > 0 ? lines.x(col + (1 << (level - 1))) : (west + east) / 2)
    const y = (square.middleY = level > 0 ? lines.y(row + (1 << (level - 1))) : (south + north) / 2)
    if (level === grid.depth) lanes.ends[0] = geometry.listMeeting(grid.extent, objects)
    const cover = covers[head++]
    const verdict = decide(lanes, node, square, cover)
    if (verdict !== SPLIT) return verdict

    const start = lanes.starts[node]
    const end = lanes.ends[node]
    for (let lane = start; lane < end; lane++) {
      const edge = objects[lane]
      quadrants[lane] =
        (geometry.meets(edge, west, y, x, north) ? 1 : 0) |
        (geometry.meets(edge, x, y, east, north) ? 2 : 0) |
        (geometry.meets(edge, west, south, x, y) ? 4 : 0) |
        (geometry.meets(edge, x, south, east, y) ? 8 : 0)
    }
    const beside = geometry.goEast(cover, objects, start, end, north, west, x)
    covers = withRoom(covers, tail + 4)
    covers[tail++] = cover
    covers[tail++] = beside
    covers[tail++] = geometry.goSouth(cover, objects, start, end, west, north, y)
    covers[tail++] = geometry.goSouth(beside, objects, start, end, x, north, y)
    return SPLIT
  }
  return runSteps({ stage: 'Subdividing', depth: grid.depth, objectCount: edgeCount(graph), rule, followsBorders }, job)
}
