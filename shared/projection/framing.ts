import { axesOf, type Camera } from './camera'
import type { Scene, Vector } from './scene'
import { dot, minus, vectorAt } from './vectors'

/** The share of the view that a framed scene fills. */
const FILL = 0.92

/** The outermost vertex in each of 62 directions, which include both ways along each axis. */
export function outlineOf({ vertices }: Scene): Vector[] {
  const found = new Set<number>()
  for (let elevation = -90; elevation <= 90; elevation += 30) {
    for (let azimuth = 0; azimuth < (Math.abs(elevation) === 90 ? 1 : 360); azimuth += 30) {
      const [x, y, z] = axesOf({ projection: 'parallel', azimuth, elevation })[2]
      let best = 0
      let farthest = -Infinity
      for (let at = 0; at < vertices.length; at += 3) {
        const reach = x * vertices[at] + y * vertices[at + 1] + z * vertices[at + 2]
        if (reach <= farthest) continue
        farthest = reach
        best = at
      }
      found.add(best)
    }
  }
  return [...found].map((at) => vectorAt(vertices, at))
}

/** Where a camera must aim and stand for an outline to fill a view whose height is `aspect` times its width. */
export function frameOutline(
  outline: readonly Vector[],
  camera: Camera & { fieldOfView: number },
  aspect: number,
): { target: Vector; distance: number } {
  const [right, up, ahead] = axesOf(camera)
  const across = FILL * Math.tan((camera.fieldOfView * Math.PI) / 360)
  const slopes = [across, across * Math.min(aspect, 1)]
  const range = (of: (point: Vector) => number): number[] => [Math.min, Math.max].map((end) => end(...outline.map(of)))
  const centre = [0, 1, 2].map((axis) => range((point) => point[axis]).reduce((a, b) => a + b) / 2) as Vector
  const depthOf = (point: Vector): number =>
    camera.projection === 'perspective' ? dot(ahead, minus(point, centre)) : 0
  // Each pair of the view's sides closes in until both touch the outline.
  const [x, y] = [right, up].map((axis, i) => {
    const low = range((point) => dot(axis, minus(point, centre)) + slopes[i] * depthOf(point))[0]
    const high = range((point) => dot(axis, minus(point, centre)) - slopes[i] * depthOf(point))[1]
    return { middle: (low + high) / 2, distance: (high - low) / 2 / slopes[i] }
  })
  const target = centre.map((place, i) => place + x.middle * right[i] + y.middle * up[i]) as Vector
  return { target, distance: Math.max(x.distance, y.distance) || 1 }
}
