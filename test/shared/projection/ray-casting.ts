// Visibility from its definition, in the scene's own space, sharing no code with the engine.

export const plus = (a, b, factor = 1) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]]
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
export const unit = (a) => a.map((value) => value / Math.hypot(...a))

/** A flat face, from rings of points. */
export function faceOf(rings) {
  const [a, b, c] = rings[0]
  const normal = unit(cross(plus(b, a, -1), plus(c, a, -1)))
  const axes = [unit(plus(b, a, -1)), cross(normal, unit(plus(b, a, -1)))]
  const sides = rings.flatMap((ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]))
  const flat = sides.map((side) => side.flatMap((point) => axes.map((axis) => dot(axis, point))))
  const holds = (point) => {
    const [x, y] = [dot(axes[0], point), dot(axes[1], point)]
    let inside = false
    for (const [x0, y0, x1, y1] of flat)
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside
    return inside
  }
  return { normal, offset: dot(normal, a), sides, holds }
}

/** Looks at the origin, and draws on the plane through it. */
export function observer({ projection, azimuth, elevation, distance, near }, faces) {
  const [turn, tilt] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180)
  const back = [Math.sin(turn) * Math.cos(tilt), -Math.cos(turn) * Math.cos(tilt), Math.sin(tilt)]
  const right = [Math.cos(turn), Math.sin(turn), 0]
  const up = cross(back, right)
  const perspective = projection === 'perspective'
  const eye = plus([0, 0, 0], back, distance)
  const nearPlane = { normal: back, offset: perspective ? distance - near : 1000, holds: () => true }
  const towardsEye = (point) => (perspective ? unit(plus(eye, point, -1)) : back)
  const hit = (plane, from, direction) => (plane.offset - dot(plane.normal, from)) / dot(plane.normal, direction)

  /** The face nearest to the eye on a ray towards it, beyond `least`; the later of coplanar ones. */
  const cast = (from, direction, least) => {
    const limit = hit(nearPlane, from, direction)
    let best = -1
    faces.forEach((face, index) => {
      const t = hit(face, from, direction)
      if (Math.abs(dot(face.normal, direction)) < 1e-9 || t <= least || t > limit) return
      if (face.holds(plus(from, direction, t))) [best, least] = [index, t - 1e-9]
    })
    return best
  }

  /** The part of the line where two planes meet that is within the first, a face. */
  const meeting = (face, plane) => {
    const points = face.sides.flatMap(([a, b]) => {
      const t = hit(plane, a, plus(b, a, -1))
      return t >= 0 && t <= 1 ? [plus(a, plus(b, a, -1), t)] : []
    })
    const along = cross(face.normal, plane.normal)
    points.sort((a, b) => dot(a, along) - dot(b, along))
    const keeps = (point) => face.holds(point) && plane.holds(point)
    return points.length > 1 && Math.hypot(...along) > 1e-6 ? [[points[0], points.at(-1), keeps]] : []
  }

  const place = (point) => {
    const scale = perspective ? distance / (distance - dot(point, back)) : 1
    return [scale * dot(point, right), scale * dot(point, up)]
  }

  return {
    faceAt(x, y) {
      const point = plus(plus([0, 0, 0], right, x), up, y)
      return cast(point, towardsEye(point), -Infinity)
    },
    /** Places in the picture of visible points on edges, intersections and the near plane's cuts, at most `step` apart. */
    visiblePlaces(step, reach) {
      const lines = faces.flatMap((face, i) => [
        ...face.sides,
        ...[nearPlane, ...faces.slice(0, i)].flatMap((other) => meeting(face, other)),
      ])
      const places: number[][] = []
      for (const [a, b, keeps] of lines) {
        const span = plus(b, a, -1)
        for (let t = 1e-7; t < 1;) {
          const point = plus(a, span, t)
          const [x, y] = place(point)
          const [nextX, nextY] = place(plus(a, span, t + 1e-6))
          const seen = dot(point, back) <= nearPlane.offset + 1e-9
          t += seen ? Math.min(0.005, (1e-6 * step) / Math.hypot(nextX - x, nextY - y)) : 0.0005
          if (!seen || Math.max(Math.abs(x), Math.abs(y)) > reach || (keeps && !keeps(point))) continue
          if (cast(point, towardsEye(point), 1e-7) < 0) places.push([x, y])
        }
      }
      return places
    },
  }
}
