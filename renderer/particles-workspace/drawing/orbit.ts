/** A view of the unit square or cube. Angles are in radians, and the shift in sides of the square. */
export interface Orbit {
  yaw: number
  /** 0 looks straight down, as on a map. */
  tilt: number
  zoom: number
  shift: [x: number, y: number]
}

export const HOME: Record<2 | 3, Orbit> = {
  2: { yaw: 0, tilt: 0, zoom: 0.95, shift: [0, 0] },
  3: { yaw: 0.6, tilt: 1.15, zoom: 0.6, shift: [0, -0.07] },
}

/** From the eye to the middle of the cube, in sides. */
const DISTANCE = 3.2

/** Column-major. The eye keeps its distance and zooms, so nothing ever lies behind it. */
export function matrixOf(
  { yaw, tilt, zoom, shift }: Orbit,
  dimensions: 2 | 3,
  width: number,
  height: number,
): number[] {
  const [cos, sin, level, upright] = [Math.cos(yaw), Math.sin(yaw), Math.cos(tilt), Math.sin(tilt)]
  // A run's y goes down the screen, or towards the viewer once tilted, and its z goes up.
  const right = [cos, -sin, 0]
  const up = [-sin * level, -cos * level, upright]
  const towards = [sin * upright, cos * upright, level]
  const middle = [0.5, 0.5, dimensions === 3 ? 0.5 : 0]
  const row = (axis: number[], scale: number, offset: number): number[] => [
    ...axis.map((value) => scale * value),
    scale * (offset - axis.reduce((sum, value, i) => sum + value * middle[i], 0)),
  ]
  const side = 2 * zoom * Math.min(width, height)
  const rows = [
    row(right, side / width, shift[0]),
    row(up, side / height, -shift[1]),
    [0, 0, 0, 0],
    row(towards, -1 / DISTANCE, -DISTANCE),
  ]
  return [0, 1, 2, 3].flatMap((column) => rows.map((each) => each[column]))
}

/** Distances are in shorter sides of the view, rightwards and downwards. */
export function turned(orbit: Orbit, dx: number, dy: number): Orbit {
  return { ...orbit, yaw: orbit.yaw - 3 * dx, tilt: Math.min(Math.max(orbit.tilt - 3 * dy, 0), Math.PI) }
}

export function panned(orbit: Orbit, dx: number, dy: number): Orbit {
  return { ...orbit, shift: [orbit.shift[0] + dx / orbit.zoom, orbit.shift[1] + dy / orbit.zoom] }
}

/** What lies at x, y from the view's middle stays there. */
export function zoomed(orbit: Orbit, factor: number, x = 0, y = 0): Orbit {
  const zoom = Math.min(Math.max(orbit.zoom * factor, 0.25), 2000)
  return panned({ ...panned(orbit, -x, -y), zoom }, x, y)
}
