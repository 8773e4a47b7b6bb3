import { seededRandom } from '../jobs/random'
import { SceneBuilder, type Scene } from './scene'

/**
 * Bestul's workload: squares strewn through a unit cube, to be seen from the top. The paper gives no size or tilt.
 * These face upwards, and unless `side` is given they shrink as they multiply, so that they cover the view twice over.
 */
export function randomSquares(count: number, seed = 1, side = Math.min(Math.sqrt(2 / count), 0.4)): Scene {
  const { between } = seededRandom(seed)
  const builder = new SceneBuilder('Random squares')
  for (let square = 1; square <= count; square++) {
    const [x, y, z] = [between(0, 1 - side), between(0, 1 - side), between(0, 1)]
    builder.beginObject(`Square ${square}`)
    for (let i = 0; i < 4; i++) builder.addCorner(i % 3 ? x + side : x, i < 2 ? y : y + side, z)
    builder.endFace()
  }
  return builder.finish()
}
