import { axesOf, completeCamera, eyeOf, type Camera } from './camera'
import type { Model } from './model'
import { faceCount, type Vector } from './scene'
import { dot, vectorAt } from './vectors'

/** Each face's brightness from 0 to 255, on the side that the camera sees, under a lamp above and left of the camera. */
export function shadeFaces(model: Model, camera: Camera): Uint8Array {
  const { planes, faces } = model.pieces
  const [right, up, ahead] = axesOf(camera)
  const lamp = right.map((_, i) => -0.45 * right[i] + 0.7 * up[i] - 0.55 * ahead[i]) as Vector
  const eye = eyeOf(completeCamera(camera, model), model)
  const shades = new Uint8Array(faceCount(model.scene))
  faces.forEach((face, piece) => {
    const normal = vectorAt(planes, 4 * piece)
    const facing = camera.projection === 'perspective' ? dot(normal, eye) - planes[4 * piece + 3] : -dot(normal, ahead)
    shades[face] = 127.5 * (1 + Math.sign(facing) * dot(normal, lamp))
  })
  return shades
}
