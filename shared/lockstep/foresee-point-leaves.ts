import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { SampleWindows, WORTH_SAMPLING, type Forecast } from '../region/sample-windows'
import { GeometryBuilder } from '../vector/geometry-builder'
import { buildPointTree, type PointTreeRequest } from './point-tree'

/** From some windows of the grid. Null unless the tree surely has more leaves than the most. */
export async function foreseePointLeaves(request: PointTreeRequest, most: number, job: Job): Promise<Forecast | null> {
  const { coordinates, grid } = request
  const points = coordinates.length / 2
  if (points < WORTH_SAMPLING || 4 ** grid.depth <= most) return null
  const windows = new SampleWindows(grid.extent, points)
  const sample = new GeometryBuilder('point')
  await countUp(points, 'Estimating', job, (point) => {
    const x = coordinates[2 * point]
    const y = coordinates[2 * point + 1]
    if (windows.meet(x, y, x, y)) sample.addVertex(x, y)
  })
  const { tree } = await buildPointTree({ ...request, coordinates: sample.finish().coordinates }, { ...job, warn() {} })
  return windows.foresee(tree, most)
}
