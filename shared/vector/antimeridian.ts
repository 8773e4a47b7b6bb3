import { SLACK } from '../crs/crs'
import { boundsOf } from '../grid/bounds'
import { clipToBand } from './clip-band'
import type { Geometry, GeometryType } from './layer'
import { mapParts } from './map-parts'
import { closedOverPole, copiesOf } from './wound-path'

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
  return partStarts.subarray(1).some((end, part) => {
    const [west, , east] = boundsOf(coordinates, partStarts[part], end) ?? [0, 0, 0]
    return east - west > 180 && turnsOf(coordinates.subarray(2 * partStarts[part], 2 * end), type)
  })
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
    const [least, , most] = boundsOf(part) ?? [west, 0, west]
    const turns = most - least > 180 ? turnsOf(part, type) : null
    if (!turns && wrapped(least) === least && wrapped(most) === most) return [part]
    const path = { points: part, turns: turns ?? new Int32Array(part.length / 2) }
    const copies = copiesOf(type === 'polygon' ? closedOverPole(path) : path, west)
    return copies.flatMap((copy) => clipToBand(copy, type, { axis: 0, low: west, high: east }))
  })
}
