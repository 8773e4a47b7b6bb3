import { boundsOf } from '../grid/bounds'
import { clipToBand } from './clip-band'
import type { Geometry, GeometryType } from './layer'
import { mapParts, type Path } from './map-parts'

/** Degrees by which rounding may move a vertex off the edge of the world. */
export const SLACK = 1e-6
/** An edge of a file is taken to jump the antimeridian when the way round the back is no longer than this. */
const LONGEST_JUMP = 45
/** A ring from one edge of the world to the other circles a pole only if it keeps beyond this latitude. */
const POLAR_LATITUDE = 50

/** For each vertex, how many times the path has gone east round the world to reach it; null if it never jumps. */
export type TurnCounter = (part: Float64Array, type: GeometryType) => Int32Array | null

function countTurns(part: Float64Array, jumps: (i: number) => boolean): Int32Array | null {
  let turns: Int32Array | null = null
  for (let i = 0; i + 2 < part.length; i += 2) {
    const step = part[i + 2] - part[i]
    const turn = Math.abs(step) > 180 && jumps(i) ? -Math.round(step / 360) : 0
    if (turn) turns ??= new Int32Array(part.length / 2)
    if (turns) turns[i / 2 + 1] = turns[i / 2] + turn
  }
  return turns
}

/** For densified paths, in which no true edge is long. */
export const everyLongEdge: TurnCounter = (part) => countTurns(part, () => true)

/** For paths as files give them, where a long edge may be just what it seems: the side of a box round the world. */
export const likelyJumps: TurnCounter = (part, type) => {
  const last = part.length - 2
  const spansWorld = (i: number): boolean => Math.abs(part[i + 2] - part[i]) >= 360 - SLACK
  const alongMeridian = (i: number): boolean => Math.abs(part[i + 2] - part[i]) <= SLACK && part[i + 3] !== part[i + 1]
  let certain = false
  const turns = countTurns(part, (i) => {
    if (Math.abs(part[i + 2] - part[i]) < 360 - LONGEST_JUMP) return false
    if (Math.min(Math.abs(part[i + 1]), Math.abs(part[i + 3])) >= 90 - SLACK) return false
    if (!spansWorld(i)) return (certain = true)
    if (type === 'line') return last > 2 && part[i + 1] === part[i + 3]
    return !(alongMeridian((i + last - 2) % last) && alongMeridian((i + 2) % last))
  })
  if (!turns || type !== 'polygon') return turns
  const [, south, , north] = boundsOf(part) ?? [0, 0, 0, 0]
  // A box from -179 to 179 and from pole to pole means the world, not a sliver of the Pacific.
  if (part.length <= 2 * 5 && north - south > 100) return null
  const circles = turns[turns.length - 1] !== 0
  return circles && !certain && part.some((y, i) => i % 2 === 1 && Math.abs(y) < POLAR_LATITUDE) ? null : turns
}

export function hasJumps({ type, coordinates, partStarts }: Geometry, turnsOf: TurnCounter): boolean {
  if (type === 'point') return false
  return partStarts.subarray(1).some((end, part) => turnsOf(coordinates.subarray(2 * partStarts[part], 2 * end), type))
}

/**
 * Fits longitudes into the 360° that start at `west`. A part that crosses that meridian ends up on both sides, and a
 * ring that circles a pole is closed over it.
 */
export function cutAtMeridian(geometry: Geometry, west: number, turnsOf: TurnCounter): Geometry {
  const { type } = geometry
  const east = west + 360
  const wrapped = (x: number): number =>
    x < west - SLACK || x > east + SLACK ? x - 360 * Math.floor((x - west) / 360) : x
  return mapParts(geometry, (part) => {
    if (type === 'point') return [part.map((value, i) => (i % 2 ? value : wrapped(value)))]
    const turns = turnsOf(part, type)
    const [least, , most] = boundsOf(part) ?? [west, 0, west]
    if (!turns && wrapped(least) === least && wrapped(most) === most) return [part]
    const vertices = Array.from({ length: part.length / 2 }, (_, v) => ({
      x: part[2 * v],
      y: part[2 * v + 1],
      turn: turns?.[v] ?? 0,
    }))
    const path = type === 'polygon' ? closedOverPole(vertices) : vertices
    const lowest = path.reduce((low, { x, turn }) => Math.min(low, x + 360 * turn), Infinity)
    const highest = path.reduce((high, { x, turn }) => Math.max(high, x + 360 * turn), -Infinity)
    const stretches = stretchesByCopy(path, west)
    const pieces: Path[] = []
    for (let copy = Math.floor((lowest - west + SLACK) / 360); west + 360 * copy < highest - SLACK; copy++) {
      // A vertex that stays where it was has zero added to it, and so still equals its neighbour's.
      const stretch = stretches.get(copy) ?? []
      const shifted = new Float64Array(2 * stretch.length)
      stretch.forEach(({ x, y, turn }, v) => {
        shifted[2 * v] = x + 360 * (turn - copy)
        shifted[2 * v + 1] = y
      })
      pieces.push(...clipToBand(shifted, type, { axis: 0, low: west, high: east }))
    }
    return pieces
  })
}

interface Vertex {
  x: number
  y: number
  turn: number
}

/**
 * For each copy of the world, the ends of the edges that reach into it, since an orbit may go round thousands of times.
 * Between two of those edges the path stays on one side of the copy, so the short cut clips the same.
 */
function stretchesByCopy(path: Vertex[], west: number): Map<number, Vertex[]> {
  const stretches = new Map<number, Vertex[]>()
  const copyAt = ({ x, turn }: Vertex, margin: number): number => Math.floor((x + margin - west) / 360) + turn
  for (let v = 1; v < path.length; v++) {
    const [from, to] = [path[v - 1], path[v]]
    const last = Math.max(copyAt(from, SLACK), copyAt(to, SLACK))
    for (let copy = Math.min(copyAt(from, -SLACK), copyAt(to, -SLACK)); copy <= last; copy++) {
      const stretch = stretches.get(copy) ?? []
      if (stretch.at(-1) !== from) stretch.push(from)
      if (stretch.push(to) === 2) stretches.set(copy, stretch)
    }
  }
  return stretches
}

/** A ring that ends a turn away from its start circles the nearer pole. It is closed along the meridian of its jump. */
function closedOverPole(ring: Vertex[]): Vertex[] {
  const turns = ring[ring.length - 1].turn
  if (turns === 0) return ring
  const meanLatitude =
    ring.slice(1).reduce((sum, { x, y, turn }, i) => sum + y * (x - ring[i].x + 360 * (turn - ring[i].turn)), 0) / turns
  const pole = meanLatitude > 0 ? 90 : -90
  const jump = ring.findIndex(({ turn }) => turn !== 0)
  const [before, after] = [ring[jump - 1], ring[jump]]
  const step = after.x + 360 * after.turn - before.x
  const share = step === 0 ? 0 : Math.min(Math.max((180 * after.turn - before.x) / step, 0), 1)
  const x = share > 0 && share < 1 ? 180 * after.turn : before.x + share * step
  const start = { x, y: before.y + share * (after.y - before.y), turn: 0 }
  const later = (vertex: Vertex): Vertex => ({ ...vertex, turn: vertex.turn + turns })
  const overPole = { ...start, y: pole }
  return [start, ...ring.slice(jump), ...ring.slice(1, jump).map(later), later(start), later(overPole), overPole, start]
}
