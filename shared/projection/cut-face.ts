import { DataError } from '../jobs/errors'
import { LIMITS } from '../jobs/limits'
import { grouped } from '../jobs/wording'
import type { Vector } from './scene'
import { between, cross, dot, lengthOf, minus, scaled, unit } from './vectors'

export interface FaceShape {
  /** Of length 1, and such that a lone ring winds anticlockwise about it. */
  normal: Vector
  /** How far the farthest corner is from the plane. */
  warp: number
  size: number
}

/** The plane through three corners that lie far apart. Null for a face no wider than `thinnest`. */
export function measureFace(points: Vector[], thinnest: number): FaceShape | null {
  if (points.length < 3) return null
  const spokes = points.map((point) => minus(point, points[0]))
  const longest = (a: Vector, b: Vector): Vector => (dot(b, b) > dot(a, a) ? b : a)
  const axis = spokes.reduce(longest)
  const widest = spokes.map((spoke) => cross(axis, spoke)).reduce(longest)
  const size = lengthOf(axis)
  if (!(lengthOf(widest) > thinnest * size)) return null
  const normal = unit(widest)
  let winding = 0
  let warp = 0
  for (let i = 1; i < spokes.length; i++) {
    winding += dot(normal, cross(spokes[i - 1], spokes[i]))
    warp = Math.max(warp, Math.abs(dot(normal, spokes[i])))
  }
  return { normal: scaled(normal, winding < 0 ? -1 : 1), warp, size }
}

/** Along the normal, the cross product of the sides into and out of `b`. It makes no array, since it is called so often. */
function turn(a: Vector, b: Vector, c: Vector, normal: Vector): number {
  const inX = b[0] - a[0]
  const inY = b[1] - a[1]
  const inZ = b[2] - a[2]
  const outX = c[0] - b[0]
  const outY = c[1] - b[1]
  const outZ = c[2] - b[2]
  return (
    normal[0] * (inY * outZ - inZ * outY) +
    normal[1] * (inZ * outX - inX * outZ) +
    normal[2] * (inX * outY - inY * outX)
  )
}

export function isConvexQuad(ring: Vector[], normal: Vector): boolean {
  return ring.length === 4 && ring.every((a, i) => turn(a, ring[(i + 1) % 4], ring[(i + 2) % 4], normal) > 0)
}

/** Counts the steps that one face takes to cut, and refuses it at the limit. */
function stepCounter(corners: number): (steps: number) => void {
  let left = LIMITS.faceSteps
  return (steps) => {
    if ((left -= steps) >= 0) return
    throw new DataError(
      `A face of ${grouped(corners)} corners is too tangled or warped to cut up. Export the scene as triangles.`,
    )
  }
}

/** A step is the pairing of one side in a sweep. A turn, and a side's share in a crossing, take this many times as long. */
const [TURN_STEPS, CROSSING_STEPS] = [10, 3]

/** Triangles over the corners of a ring that need not be flat, by clipping ears. An ear is its middle corner. */
export function clipEars(ring: Vector[], normal: Vector): Vector[][] {
  const left = [...ring]
  const triangles: Vector[][] = []
  const spend = stepCounter(ring.length)
  const turnAt = (a: Vector, b: Vector, c: Vector): number => {
    spend(TURN_STEPS)
    return turn(a, b, c, normal)
  }
  const holdsCorner = (a: Vector, b: Vector, c: Vector): boolean =>
    left.some(
      (p) => p !== a && p !== b && p !== c && turnAt(c, a, p) >= 0 && turnAt(a, b, p) >= 0 && turnAt(b, c, p) >= 0,
    )
  for (let i = 0, misses = 0; left.length > 3; i++) {
    const a = left[i % left.length]
    const b = left[(i + 1) % left.length]
    const c = left[(i + 2) % left.length]
    // A ring that crosses itself may have no ear, and then any corner must do.
    if (misses++ < left.length && (turnAt(a, b, c) <= 0 || holdsCorner(a, b, c))) continue
    triangles.push([a, b, c])
    left.splice((i + 1) % left.length, 1)
    misses = 0
  }
  return [...triangles, left]
}

/** A side of a face, from its lower end in the sweep, and the trapezoid that is open to its right. */
interface Side {
  low: Vector
  high: Vector
  /** Where it is across the sweep, at the bottom and the top of the current slab. */
  from: number
  to: number
  partner: Side | null
  since: number
}

/**
 * Cuts a flat face into trapezoids by sweeping it, whatever its holes and crossings. A trapezoid grows for as long as
 * the same two sides bound it, so there are about as many as corners.
 */
export function cutTrapezoids(rings: Vector[][], normal: Vector): Vector[][] {
  const sizes = normal.map(Math.abs)
  const facing = sizes.indexOf(Math.max(...sizes))
  const [u, v] = [(facing + 1) % 3, (facing + 2) % 3]
  const waiting = rings
    .flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]].sort((p, q) => p[v] - q[v])))
    .filter(([low, high]) => low[v] < high[v])
    .map(([low, high]): Side => ({ low, high, from: 0, to: 0, partner: null, since: 0 }))
    .sort((a, b) => b.low[v] - a.low[v])
  const stops = Float64Array.from(new Set(rings.flat().map((point) => point[v]))).sort()
  const share = ({ low, high }: Side, at: number): number => (at - low[v]) / (high[v] - low[v])
  const across = (side: Side, at: number): number =>
    at === side.high[v] ? side.high[u] : side.low[u] + share(side, at) * (side.high[u] - side.low[u])
  const pointOn = (side: Side, at: number): Vector => between(side.low, side.high, share(side, at))

  const trapezoids: Vector[][] = []
  const pair = (side: Side, partner: Side | null, at: number): void => {
    const { partner: old, since } = side
    if (old === partner) return
    if (old && at > since)
      trapezoids.push([pointOn(side, since), pointOn(old, since), pointOn(old, at), pointOn(side, at)])
    side.partner = partner
    side.since = at
  }
  let active: Side[] = []
  const spend = stepCounter(rings.reduce((sum, ring) => sum + ring.length, 0))
  const pairAll = (at: number): void => {
    spend(active.length)
    active.forEach((side, i) => pair(side, i % 2 ? null : active[i + 1], at))
  }

  stops.forEach((bottom, stop) => {
    for (const side of active) if (side.high[v] === bottom) pair(side, null, bottom)
    active = active.filter((side) => side.high[v] > bottom)
    while (waiting.at(-1)?.low[v] === bottom) active.push(...waiting.splice(-1))
    const top = stops[stop + 1]
    for (const side of active) {
      side.from = across(side, bottom)
      side.to = across(side, top)
    }
    active.sort((a, b) => a.from - b.from || a.to - b.to)
    pairAll(bottom)
    // Neighbours that are out of order at the top cross inside the slab. The lowest crossing is passed first.
    for (let reached = bottom; ;) {
      let first = -1
      let lowest = Infinity
      for (let i = 0; i + 1 < active.length; i++) {
        const overshoot = active[i].to - active[i + 1].to
        if (overshoot <= 0) continue
        const lead = Math.max(active[i + 1].from - active[i].from, 0)
        const at = bottom + ((top - bottom) * lead) / (lead + overshoot)
        if (at < lowest) [first, lowest] = [i, at]
      }
      if (first < 0) break
      spend(CROSSING_STEPS * active.length)
      active.splice(first, 2, active[first + 1], active[first])
      pairAll((reached = Math.min(Math.max(reached, lowest), top)))
    }
  })
  return trapezoids
}
