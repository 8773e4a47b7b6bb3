// The rule of ../edge-rule.ts. A lane is tested against all four children at once: one vector holds the western and
// eastern child of the northern row, and another those of the southern row.
import {
  beginStep,
  cloneInto,
  Column,
  EMPTY_LEAF,
  endStep,
  firstTable,
  lanes,
  level,
} from '../../lockstep/assembly/lanes'
import { NODE_SIZE, nodes, secondTable, seed, SPLIT, verdicts } from '../../lockstep/assembly/lanes'
import { DEPTH, EDGE_SIZE, FEW_PAIRS, MAX_X, MAX_Y, MIN_X, MIN_Y, NEAREST, PIECE_SIZE } from '../layout'
import { SIDE_A, SIDE_B, SIDE_C, SLACK, SLOPE_X, SLOPE_Y } from '../layout'
import { both, linear, maskOf, reach } from './pairs'
import { solve } from './solve'

export { cloneCount, laneCount, lanesOf, narrow, nodeCount } from '../../lockstep/assembly/lanes'
export { outputAddress, outputSize, reserveTable } from '../../lockstep/assembly/lanes'

const EDGE_LEAF = ~1
const quadrants = new Column()
const nearests = new Column()
const spanLanes = new Column()

let firstEdge = 0
let firstSpan = 0
let cellLevel = 0
let hair: f64 = 0

/** The tables are the pieces and the edges. */
export function start(depth: i32, lowestLevel: i32, hairWidth: f64): void {
  firstEdge = <i32>(firstTable.size / (8 * PIECE_SIZE))
  firstSpan = objectCount()
  cellLevel = lowestLevel
  hair = hairWidth
  numberLanes(lanes, 0, firstSpan)
  seed(depth, firstSpan)
}

export function step(): void {
  beginStep()
  let verdict = verdicts.address
  for (let node = nodes.address, last = node + nodes.size; node < last; node += NODE_SIZE, verdict += 4) {
    const count = load<i32>(node, 12) - load<i32>(node, 8)
    store<i32>(verdict, count ? decide(node, lanes.address + (load<i32>(node, 8) << 2), count) : EMPTY_LEAF)
  }
  endStep()
}

function objectCount(): i32 {
  return firstEdge + <i32>(secondTable.size / (8 * EDGE_SIZE))
}

function numberLanes(column: Column, first: i32, count: i32): usize {
  const to = column.reserve(count << 2)
  for (let lane = 0; lane < count; lane++) store<i32>(to + (lane << 2), first + lane)
  return to
}

function decide(node: usize, objects: usize, count: i32): i32 {
  const corner = f64x2.convert_low_i32x4_s(v128.load(node))
  const side = f64x2.splat(<f64>(1 << level))
  const half = f64x2.mul(side, f64x2.splat(0.25))
  const x = f64x2.add(f64x2.shuffle(corner, corner, 0, 0), f64x2.mul(half, f64x2(1, 3)))
  const north = f64x2.add(f64x2.shuffle(corner, corner, 1, 1), half)
  const south = f64x2.add(north, f64x2.add(half, half))
  if (load<i32>(objects) < firstSpan) {
    let pieceCount = 0
    while (pieceCount < count && load<i32>(objects + (pieceCount << 2)) < firstEdge) pieceCount++
    if (level > 0 && <i64>pieceCount * (count - pieceCount) > FEW_PAIRS) {
      cloneInto(node, objects, cull(objects, pieceCount, count, x, north, south, half), count)
      return SPLIT
    }
    const first = objectCount()
    const middle = objects + (pieceCount << 2)
    for (let lane = middle; lane < objects + (count << 2); lane += 4) {
      solve(load<i32>(lane) - firstEdge, corner, side, objects, middle, hair)
    }
    count = objectCount() - first
    if (count == 0) return EMPTY_LEAF
    objects = numberLanes(spanLanes, first, count)
  }
  if (level <= cellLevel) return EDGE_LEAF
  const masks = quadrants.reserve(count << 2)
  const segments = secondTable.address - 8 * EDGE_SIZE * firstEdge
  for (let at = 0; at < count << 2; at += 4) {
    const e = segments + 8 * EDGE_SIZE * load<i32>(objects + at)
    store<i32>(masks + at, maskOf(Squares.meets(e, x, north, half), Squares.meets(e, x, south, half)))
  }
  cloneInto(node, objects, masks, count)
  return SPLIT
}

/** Returns the address of the lanes' quadrant masks. */
function cull(objects: usize, pieceCount: i32, count: i32, x: v128, north: v128, south: v128, half: v128): usize {
  const masks = quadrants.reserve(count << 2)
  const nearest = nearests.reserve(pieceCount << 5)
  const pieces = firstTable.address
  const never = f64x2.splat(Infinity)
  let curtainNorth = never
  let curtainSouth = never
  for (let lane = 0; lane < pieceCount; lane++) {
    const p = pieces + 8 * PIECE_SIZE * load<i32>(objects + (lane << 2))
    const beside = Squares.misses(both(p, MIN_X), both(p, MAX_X), x, half)
    let outsideNorth = v128.or(beside, Squares.misses(both(p, MIN_Y), both(p, MAX_Y), north, half))
    let outsideSouth = v128.or(beside, Squares.misses(both(p, MIN_Y), both(p, MAX_Y), south, half))
    let openNorth = outsideNorth
    let openSouth = outsideSouth
    for (let i = p; i < p + 32; i += 8) {
      const margin = reach(both(i, SIDE_A), both(i, SIDE_B), half)
      const insideNorth = linear(both(i, SIDE_A), x, both(i, SIDE_B), north, both(i, SIDE_C))
      const insideSouth = linear(both(i, SIDE_A), x, both(i, SIDE_B), south, both(i, SIDE_C))
      outsideNorth = v128.or(outsideNorth, f64x2.lt(insideNorth, f64x2.neg(margin)))
      outsideSouth = v128.or(outsideSouth, f64x2.lt(insideSouth, f64x2.neg(margin)))
      openNorth = v128.or(openNorth, f64x2.lt(insideNorth, margin))
      openSouth = v128.or(openSouth, f64x2.lt(insideSouth, margin))
    }
    const spread = reach(both(p, SLOPE_X), both(p, SLOPE_Y), half)
    const depthNorth = linear(both(p, SLOPE_X), x, both(p, SLOPE_Y), north, both(p, DEPTH))
    const depthSouth = linear(both(p, SLOPE_X), x, both(p, SLOPE_Y), south, both(p, DEPTH))
    const backNorth = f64x2.add(f64x2.add(depthNorth, spread), both(p, SLACK))
    const backSouth = f64x2.add(f64x2.add(depthSouth, spread), both(p, SLACK))
    curtainNorth = f64x2.pmin(curtainNorth, v128.bitselect(never, backNorth, openNorth))
    curtainSouth = f64x2.pmin(curtainSouth, v128.bitselect(never, backSouth, openSouth))
    const to = nearest + (lane << 5)
    v128.store(to, v128.bitselect(never, f64x2.pmax(f64x2.sub(depthNorth, spread), both(p, NEAREST)), outsideNorth))
    v128.store(to, v128.bitselect(never, f64x2.pmax(f64x2.sub(depthSouth, spread), both(p, NEAREST)), outsideSouth), 16)
  }

  const edges = secondTable.address - 8 * EDGE_SIZE * firstEdge
  const none = f64x2.splat(-Infinity)
  let farthestNorth = none
  let farthestSouth = none
  for (let lane = pieceCount; lane < count; lane++) {
    const e = edges + 8 * EDGE_SIZE * load<i32>(objects + (lane << 2))
    const dx = f64x2.sub(both(e, 3), both(e, 0))
    const dy = f64x2.sub(both(e, 4), both(e, 1))
    const slope = f64x2.div(f64x2.sub(both(e, 5), both(e, 2)), f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)))
    const across = f64x2.mul(f64x2.sub(x, both(e, 0)), dx)
    const depthNorth = f64x2.add(
      both(e, 2),
      f64x2.mul(slope, f64x2.add(across, f64x2.mul(f64x2.sub(north, both(e, 1)), dy))),
    )
    const depthSouth = f64x2.add(
      both(e, 2),
      f64x2.mul(slope, f64x2.add(across, f64x2.mul(f64x2.sub(south, both(e, 1)), dy))),
    )
    const spread = f64x2.mul(f64x2.abs(slope), reach(dx, dy, half))
    const front = f64x2.pmin(both(e, 2), both(e, 5))
    const back = f64x2.pmax(both(e, 2), both(e, 5))
    const liveNorth = v128.and(
      Squares.meets(e, x, north, half),
      f64x2.le(f64x2.pmax(f64x2.sub(depthNorth, spread), front), curtainNorth),
    )
    const liveSouth = v128.and(
      Squares.meets(e, x, south, half),
      f64x2.le(f64x2.pmax(f64x2.sub(depthSouth, spread), front), curtainSouth),
    )
    farthestNorth = f64x2.pmax(
      farthestNorth,
      v128.bitselect(f64x2.pmin(f64x2.add(depthNorth, spread), back), none, liveNorth),
    )
    farthestSouth = f64x2.pmax(
      farthestSouth,
      v128.bitselect(f64x2.pmin(f64x2.add(depthSouth, spread), back), none, liveSouth),
    )
    store<i32>(masks + (lane << 2), maskOf(liveNorth, liveSouth))
  }

  const limitNorth = f64x2.pmin(curtainNorth, farthestNorth)
  const limitSouth = f64x2.pmin(curtainSouth, farthestSouth)
  for (let lane = 0; lane < pieceCount; lane++) {
    const at = nearest + (lane << 5)
    store<i32>(
      masks + (lane << 2),
      maskOf(f64x2.le(v128.load(at), limitNorth), f64x2.le(v128.load(at, 16), limitSouth)),
    )
  }
  return masks
}

/** Tests of two squares side by side. They are methods since only those can be marked for inlining in TypeScript's syntax. */
class Squares {
  @inline static misses(low: v128, high: v128, centre: v128, half: v128): v128 {
    return v128.or(f64x2.gt(low, f64x2.add(centre, half)), f64x2.lt(high, f64x2.sub(centre, half)))
  }

  @inline static meets(e: usize, x: v128, y: v128, half: v128): v128 {
    const x0 = both(e, 0)
    const y0 = both(e, 1)
    const x1 = both(e, 3)
    const y1 = both(e, 4)
    const beside = Squares.misses(f64x2.pmin(x0, x1), f64x2.pmax(x0, x1), x, half)
    const beyond = Squares.misses(f64x2.pmin(y0, y1), f64x2.pmax(y0, y1), y, half)
    const dx = f64x2.sub(x1, x0)
    const dy = f64x2.sub(y1, y0)
    const offset = f64x2.abs(f64x2.sub(f64x2.mul(f64x2.sub(x, x0), dy), f64x2.mul(f64x2.sub(y, y0), dx)))
    return v128.andnot(f64x2.le(offset, reach(dx, dy, half)), v128.or(beside, beyond))
  }
}
