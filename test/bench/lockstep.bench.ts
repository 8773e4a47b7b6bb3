import { quadtree } from 'd3-quadtree'
import { createJob } from '../../shared/jobs/job'
import { seededRandom } from '../../shared/jobs/random'
import { figure, printTable, type Suite } from './measure'
import { bundled, timeInTurns, withThreads } from './turns'

export const suite: Suite = {
  title: "PR quadtrees of uniform points: Bestul's Table 1 at his depth of 7, then at full depth beside d3-quadtree",
  needs: [],
  run: () =>
    withThreads(async (threaded) => {
      const { buildPointTree } = await bundled('lockstep/point-tree')
      for (const depth of [7, 26]) {
        const rows = []
        for (const count of [10, 100, 1000, 10_000, 100_000, 1_000_000]) {
          const coordinates = Float64Array.from({ length: 2 * count }, seededRandom(count).next)
          const request = { coordinates, grid: { extent: [0, 0, 1, 1] as any, depth, crs: null } }
          const points = Array.from({ length: count }, (_, i) => [coordinates[2 * i], coordinates[2 * i + 1]])
          const [plain, simd, both, d3] = await timeInTurns(
            5,
            () => buildPointTree({ ...request, plain: true }, createJob()),
            () => buildPointTree(request, createJob()),
            () => buildPointTree({ ...request, objectsPerWorker: 100_000 }, threaded),
            () => depth > 7 && quadtree(points),
          )
          rows.push({
            Points: count,
            Steps: (await buildPointTree(request, createJob())).steps.length,
            'Plain, ms': plain,
            'SIMD, ms': simd,
            'SIMD and threads, ms': both,
            'Over plain': `${figure(plain / both)}×`,
            ...(depth > 7 && { 'd3-quadtree, ms': d3, 'Over d3': `${figure(d3 / both)}×` }),
          })
        }
        printTable(rows)
      }
    }),
}
