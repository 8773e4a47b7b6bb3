import { createJob, type Job } from '../../shared/jobs/job'
import { VIEWS, type Camera } from '../../shared/projection/camera'
import { randomSquares } from '../../shared/projection/random-squares'
import { sampleCity } from '../../shared/projection/sample-city'
import { faceCount, type Scene } from '../../shared/projection/scene'
import { figure, printTable, type Suite } from './measure'
import { bundled, timeInTurns, withThreads } from './turns'

/** A view is timed from the camera to the merged tree. Preparing is done once a scene, and timed apart. */
async function measure(scene: Scene, camera: Camera, depth: number, threaded: Job) {
  const { prepareModel } = await bundled('projection/model')
  const { hideEdges } = await bundled('projection/hidden-edges')
  const model = await prepareModel(scene, {}, createJob())
  const [preparing] = await timeInTurns(1, () => prepareModel(scene, {}, createJob()))
  const [plain, simd, both] = await timeInTurns(
    5,
    () => hideEdges(model, { camera, depth, plain: true }, createJob()),
    () => hideEdges(model, { camera, depth }, createJob()),
    () => hideEdges(model, { camera, depth, objectsPerWorker: 2000 }, threaded),
  )
  return {
    Scene: scene.name,
    Faces: faceCount(scene),
    Cells: `${2 ** depth}²`,
    'Preparing, ms': preparing,
    'Plain, ms': plain,
    'SIMD, ms': simd,
    'SIMD and threads, ms': both,
    'Over plain': `${figure(plain / both)}×`,
  }
}

export const suite: Suite = {
  title: "Hidden edges: Bestul's Table 2, then larger scenes",
  needs: [],
  run: () =>
    withThreads(async (job) => {
      const rows = []
      for (const count of [5, 50, 500]) rows.push(await measure(randomSquares(count), VIEWS.top, 7, job))
      for (const count of [10_000, 100_000]) rows.push(await measure(randomSquares(count), VIEWS.top, 10, job))
      const camera: Camera = { projection: 'perspective', azimuth: 30, elevation: 30 }
      for (const blocks of [5, 11, 37]) rows.push(await measure(sampleCity(blocks), camera, 10, job))
      printTable(rows)
    }),
}
