import type { Bounds } from '../grid/bounds'
import { UsageError } from '../jobs/errors'
import type { Model } from './model'
import type { Vector } from './scene'
import { cross, dot, minus } from './vectors'

/**
 * A camera in orbit about a target. It draws on the plane through the target, in scene units, with the origin where a
 * parallel view puts the scene's origin. From the top, then, a point's place in the picture is its own x and y.
 */
export interface Camera {
  projection: 'parallel' | 'perspective'
  /** Degrees anticlockwise, seen from above. At 0 the camera is south of the target; at 90 it is east. */
  azimuth: number
  /** Degrees above the horizon. */
  elevation: number
  /** The scene's centre unless given. */
  target?: Vector
  /** From the target, in scene units. With the field of view it frames the picture, a parallel one too. */
  distance?: number
  /** Degrees; 35 unless given. */
  fieldOfView?: number
  /** A perspective view cuts away what is nearer to the eye than this; a hundredth of the distance unless given. */
  near?: number
}

export const VIEWS = {
  top: { projection: 'parallel', azimuth: 0, elevation: 90 },
  front: { projection: 'parallel', azimuth: 0, elevation: 0 },
  side: { projection: 'parallel', azimuth: 90, elevation: 0 },
  isometric: { projection: 'parallel', azimuth: 45, elevation: (Math.atan(Math.SQRT1_2) * 180) / Math.PI },
} as const satisfies Record<string, Camera>

/** Fills in what a camera leaves open, so that the whole scene is in view from any side. */
export function completeCamera(camera: Camera, { centre, radius }: Model): Required<Camera> {
  const { target = centre, fieldOfView = 35 } = camera
  if (!(fieldOfView > 0 && fieldOfView < 180)) {
    throw new UsageError(`The field of view must be between 0 and 180 degrees, not ${fieldOfView}.`)
  }
  const { distance = radius / sine(fieldOfView / 2), near = distance / 100 } = camera
  if (!(distance > 0 && near > 0)) throw new UsageError("The camera's distance and near plane must be above 0.")
  if (![camera.azimuth, camera.elevation, distance, near, ...target].every(Number.isFinite)) {
    throw new UsageError("The camera's angles, distances and target must be finite numbers.")
  }
  return { ...camera, target, fieldOfView, distance, near }
}

/** Unit vectors: to the picture's right, to its top, and away from the eye. */
export function axesOf({ azimuth, elevation }: Camera): [right: Vector, up: Vector, ahead: Vector] {
  const level = sine(90 - elevation)
  const right: Vector = [sine(90 - azimuth), sine(azimuth), 0]
  const ahead: Vector = [-right[1] * level, right[0] * level, -sine(elevation)]
  return [right, cross(right, ahead), ahead]
}

/** The square that a camera sees. A parallel one with no distance gets the scene's own outline and a narrow margin. */
export function frameOf(camera: Camera, model: Model): Bounds {
  const [right, up] = axesOf(camera)
  const { target, distance, fieldOfView } = completeCamera(camera, model)
  const around = (x: number, y: number, half: number): Bounds => [x - half, y - half, x + half, y + half]
  if (camera.projection === 'perspective' || camera.distance !== undefined) {
    return around(dot(right, target), dot(up, target), distance * Math.tan((fieldOfView * Math.PI) / 360))
  }
  const { corners } = model.pieces
  const [[west, east], [south, north]] = [right, up].map((axis) => {
    const [x, y, z] = axis
    let low = Infinity
    let high = -Infinity
    for (let at = 0; at < corners.length; at += 3) {
      const place = x * corners[at] + y * corners[at + 1] + z * corners[at + 2]
      if (place < low) low = place
      if (place > high) high = place
    }
    return [low + dot(axis, model.centre), high + dot(axis, model.centre)]
  })
  return around((west + east) / 2, (south + north) / 2, 0.52 * Math.max(east - west, north - south))
}

/** The eye's place, measured from the model's centre. */
export function eyeOf(camera: Required<Camera>, model: Model): Vector {
  const [, , ahead] = axesOf(camera)
  const [x, y, z] = minus(camera.target, model.centre)
  return [x - camera.distance * ahead[0], y - camera.distance * ahead[1], z - camera.distance * ahead[2]]
}

/** Exact at right angles, so that walls are exactly edge-on in the preset views. */
function sine(degrees: number): number {
  const value = Math.sin((degrees * Math.PI) / 180)
  return degrees % 90 === 0 ? Math.round(value) : value
}
