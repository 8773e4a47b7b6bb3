// ../solve-spans.ts, with x and y, or two of a piece's sides, in each vector.
import { Column, firstTable, notes, secondTable } from '../../lockstep/assembly/lanes'
import {
  DEPTH,
  EDGE_SIZE,
  MAX_X,
  MIN_X,
  PIECE_SIZE,
  SIDE_A,
  SIDE_B,
  SIDE_C,
  SLACK,
  SLOPE_X,
  SLOPE_Y,
  SPAN_SIZE,
} from '../layout'
import { both, field, fields, linear } from './pairs'

const intervals = new Column()

/** `corner` and `side` give the square. The pieces' numbers lie from `list` up to `listEnd`. */
export function solve(edge: i32, corner: v128, side: v128, list: usize, listEnd: usize, hair: f64): void {
  const e = secondTable.address + 8 * EDGE_SIZE * edge
  const start = fields(e, 0)
  const delta = f64x2.sub(fields(e, 3), start)
  const atLow = f64x2.div(f64x2.sub(corner, start), delta)
  const atHigh = f64x2.div(f64x2.sub(f64x2.add(corner, side), start), delta)
  const from = max(0, greater(f64x2.min(atLow, atHigh)))
  const to = min(1, lesser(f64x2.max(atLow, atHigh)))
  if (!(from < to)) return
  const first = along(start, delta, from)
  const last = along(start, delta, to)
  const low = f64x2.pmin(first, last)
  const high = f64x2.pmax(first, last)
  const x0 = both(e, 0)
  const y0 = both(e, 1)
  const x1 = both(e, 3)
  const y1 = both(e, 4)
  const xs = f64x2.shuffle(x0, x1, 0, 2)
  const ys = f64x2.shuffle(y0, y1, 0, 2)
  const depths = f64x2(field(e, 2), field(e, 5))
  const zero = f64x2.splat(0)
  const one = f64x2.splat(1)
  const pieces = firstTable.address
  const hidden = intervals.reserve(4 * (listEnd - list))

  let used = hidden
  for (; list < listEnd; list += 4) {
    const p = pieces + 8 * PIECE_SIZE * load<i32>(list)
    const gaps = f64x2.sub(depths, linear(both(p, SLOPE_X), xs, both(p, SLOPE_Y), ys, both(p, DEPTH)))
    const apart = v128.or(f64x2.gt(fields(p, MIN_X), high), f64x2.lt(fields(p, MAX_X), low))
    if ((<i32>v128.any_true(apart)) | (<i32>!v128.any_true(f64x2.gt(gaps, both(p, SLACK))))) continue
    let enters = zero
    let leaves = one
    for (let i = p; i < p + 32; i += 16) {
      const inside0 = linear(fields(i, SIDE_A), x0, fields(i, SIDE_B), y0, fields(i, SIDE_C))
      const inside1 = linear(fields(i, SIDE_A), x1, fields(i, SIDE_B), y1, fields(i, SIDE_C))
      const out0 = f64x2.lt(inside0, zero)
      const out1 = f64x2.lt(inside1, zero)
      const crossing = f64x2.div(inside0, f64x2.sub(inside0, inside1))
      enters = f64x2.pmax(enters, v128.and(v128.bitselect(one, crossing, out1), out0))
      leaves = f64x2.pmin(leaves, v128.bitselect(crossing, one, v128.andnot(out1, out0)))
    }
    let enter = greater(enters)
    let leave = lesser(leaves)
    if (enter >= leave) continue
    const slack = field(p, SLACK)
    const gap0 = f64x2.extract_lane(gaps, 0)
    const gap1 = f64x2.extract_lane(gaps, 1)
    const gapIn = gap0 + enter * (gap1 - gap0)
    const gapOut = gap0 + leave * (gap1 - gap0)
    if (gapIn <= slack && gapOut <= slack) continue
    if (gapIn < -slack) enter = gap0 / (gap0 - gap1)
    if (gapOut < -slack) leave = gap0 / (gap0 - gap1)
    if (enter <= from && leave >= to) return
    if (enter >= to || leave <= from) continue
    let place = used
    for (used += 16; place > hidden && load<f64>(place - 16) > enter; place -= 16)
      v128.store(place, v128.load(place - 16))
    v128.store(place, f64x2(enter, leave))
  }

  const shortest = (4 * hair) / (abs(f64x2.extract_lane(delta, 0)) + abs(f64x2.extract_lane(delta, 1)))
  let reached = from
  for (let at = hidden; at < used; at += 16) {
    if (field(at, 0) - reached > shortest) emit(edge, start, delta, reached, field(at, 0))
    reached = max(reached, field(at, 1))
  }
  if (to - reached > shortest) emit(edge, start, delta, reached, to)
}

function emit(edge: i32, start: v128, delta: v128, from: f64, to: f64): void {
  const span = notes.append(8 * SPAN_SIZE)
  store<f64>(span, edge)
  v128.store(span, f64x2(from, to), 8)
  const segment = secondTable.append(8 * EDGE_SIZE)
  v128.store(segment, along(start, delta, from))
  v128.store(segment, along(start, delta, to), 24)
}

function along(start: v128, delta: v128, share: f64): v128 {
  return f64x2.add(start, f64x2.mul(f64x2.splat(share), delta))
}

function greater(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(pair, f64x2.shuffle(pair, pair, 1, 0)), 0)
}

function lesser(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(pair, f64x2.shuffle(pair, pair, 1, 0)), 0)
}
