import type { RawSettings } from '../../shared/operations/parameter'
import { axesOf, type Camera } from '../../shared/projection/camera'
import { frameOutline } from '../../shared/projection/framing'
import type { Vector } from '../../shared/projection/scene'

/** A camera as the project stores it. One with no target and distance frames the scene, whatever the view's shape. */
export type Pose = Omit<Camera, 'near'> & { fieldOfView: number }

export type AimedPose = Required<Pose>

export const OPENING_POSE: Pose = { projection: 'perspective', azimuth: 32, elevation: 27, fieldOfView: 35 }

/** With north nearly up, so that places can be recognized. */
export const MAP_POSE: Pose = { ...OPENING_POSE, azimuth: 10, elevation: 48 }

const DEGREES_PER_VIEW = 240

export function isPose(value: unknown): value is Pose {
  const { projection, azimuth, elevation, fieldOfView, target, distance } = Object(value) as Pose
  return (
    ['parallel', 'perspective'].includes(projection) &&
    [azimuth, elevation, fieldOfView, distance ?? 1].every(Number.isFinite) &&
    (target === undefined || (Array.isArray(target) && target.length === 3 && target.every(Number.isFinite)))
  )
}

export function aim(pose: Pose, outline: readonly Vector[], aspect: number): AimedPose {
  const { target, distance } = pose
  return target && distance ? { ...pose, target, distance } : tidy({ ...pose, ...frameOutline(outline, pose, aspect) })
}

export function unaimed({ projection, azimuth, elevation, fieldOfView }: Pose): Pose {
  return { projection, azimuth, elevation, fieldOfView }
}

/** Moves are in shares of the view's width, to the right and down. */
export function orbit(pose: AimedPose, right: number, down: number): AimedPose {
  const azimuth = pose.azimuth - right * DEGREES_PER_VIEW
  const elevation = Math.min(Math.max(pose.elevation + down * DEGREES_PER_VIEW, -90), 90)
  const tenths = (degrees: number): number => Math.round(10 * degrees) / 10
  return { ...pose, azimuth: tenths(azimuth - 360 * Math.round(azimuth / 360)), elevation: tenths(elevation) }
}

export function pan(pose: AimedPose, right: number, down: number): AimedPose {
  const [across, up] = axesOf(pose)
  const width = widthOf(pose)
  const target = pose.target.map((place, i) => place - width * (right * across[i] - down * up[i])) as Vector
  return tidy({ ...pose, target })
}

/** Draws back by a factor. What lies at the given place from the view's middle, on the target's plane, stays there. */
export function zoom(pose: AimedPose, factor: number, right = 0, down = 0): AimedPose {
  return tidy({ ...pan(pose, right * (factor - 1), down * (factor - 1)), distance: pose.distance * factor })
}

/** Of the picture, in scene units. */
export function widthOf({ distance, fieldOfView }: AimedPose): number {
  return 2 * distance * Math.tan((fieldOfView * Math.PI) / 360)
}

/** Drops the digits that no pixel would show, so that the command line is short and still gives the same tree. */
function tidy(pose: AimedPose): AimedPose {
  const decimals = Math.min(Math.max(Math.ceil(3.5 - Math.log10(widthOf(pose))), 0), 100)
  return {
    ...pose,
    target: pose.target.map((place) => Number(place.toFixed(decimals))) as Vector,
    distance: Number(pose.distance.toPrecision(4)),
  }
}

export function settingsOfPose({ projection, target, ...others }: AimedPose): RawSettings {
  return { perspective: projection === 'perspective', ...others, target: target.join() }
}
