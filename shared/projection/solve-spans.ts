import {
  DEPTH,
  EDGE_SIZE,
  MAX_X,
  MAX_Y,
  MIN_X,
  MIN_Y,
  PIECE_SIZE,
  SIDE_A,
  SIDE_B,
  SIDE_C,
  SLACK,
  SLOPE_X,
  SLOPE_Y,
  SPAN_SIZE,
} from './layout'
import type { Projected } from './project'
import { Records } from './records'

/** Finds exactly which parts of edges a few pieces leave visible. Each piece is convex, so it hides one interval. */
export class SpanSolver {
  /** The edges, followed by each span as an edge of its own. */
  readonly segments: Records
  readonly spans = new Records()
  /** Starts and ends of the intervals that hide the edge in hand, by start. */
  private readonly hidden: Float64Array

  constructor(private readonly projected: Projected) {
    this.segments = new Records(2 * projected.edges.length)
    this.segments.add(projected.edges)
    this.hidden = new Float64Array((2 * projected.pieces.length) / PIECE_SIZE)
  }

  /** Adds the spans of an edge within a square, given the pieces `list[start .. end]`. */
  solve(edge: number, left: number, top: number, side: number, list: Int32Array, start: number, end: number): void {
    const { pieces, edges, hair } = this.projected
    const { hidden } = this
    const e = EDGE_SIZE * edge
    const x0 = edges[e]
    const y0 = edges[e + 1]
    const x1 = edges[e + 3]
    const y1 = edges[e + 4]
    const dx = x1 - x0
    const dy = y1 - y0
    // Dividing by 0 gives infinities, which rightly set no limit on that axis.
    const atLeft = (left - x0) / dx
    const atRight = (left + side - x0) / dx
    const atTop = (top - y0) / dy
    const atBottom = (top + side - y0) / dy
    const from = Math.max(0, Math.min(atLeft, atRight), Math.min(atTop, atBottom))
    const to = Math.min(1, Math.max(atLeft, atRight), Math.max(atTop, atBottom))
    if (!(from < to)) return
    const minX = Math.min(x0 + from * dx, x0 + to * dx)
    const maxX = Math.max(x0 + from * dx, x0 + to * dx)
    const minY = Math.min(y0 + from * dy, y0 + to * dy)
    const maxY = Math.max(y0 + from * dy, y0 + to * dy)

    let used = 0
    for (let lane = start; lane < end; lane++) {
      const p = PIECE_SIZE * list[lane]
      if (pieces[p + MIN_X] > maxX || pieces[p + MAX_X] < minX || pieces[p + MIN_Y] > maxY || pieces[p + MAX_Y] < minY)
        continue
      // How far each end of the edge is behind the piece's plane.
      const gap0 = edges[e + 2] - (pieces[p + SLOPE_X] * x0 + pieces[p + SLOPE_Y] * y0 + pieces[p + DEPTH])
      const gap1 = edges[e + 5] - (pieces[p + SLOPE_X] * x1 + pieces[p + SLOPE_Y] * y1 + pieces[p + DEPTH])
      const slack = pieces[p + SLACK]
      if (gap0 <= slack && gap1 <= slack) continue
      let enter = 0
      let leave = 1
      for (let i = p; i < p + 4; i++) {
        const inside0 = pieces[i + SIDE_A] * x0 + pieces[i + SIDE_B] * y0 + pieces[i + SIDE_C]
        const inside1 = pieces[i + SIDE_A] * x1 + pieces[i + SIDE_B] * y1 + pieces[i + SIDE_C]
        if (inside0 < 0) enter = Math.max(enter, inside1 < 0 ? 1 : inside0 / (inside0 - inside1))
        else if (inside1 < 0) leave = Math.min(leave, inside0 / (inside0 - inside1))
      }
      if (enter >= leave) continue
      const gapIn = gap0 + enter * (gap1 - gap0)
      const gapOut = gap0 + leave * (gap1 - gap0)
      if (gapIn <= slack && gapOut <= slack) continue
      if (gapIn < -slack) enter = gap0 / (gap0 - gap1)
      if (gapOut < -slack) leave = gap0 / (gap0 - gap1)
      if (enter <= from && leave >= to) return
      if (enter >= to || leave <= from) continue
      let place = used
      for (used += 2; place > 0 && hidden[place - 2] > enter; place -= 2) {
        hidden[place] = hidden[place - 2]
        hidden[place + 1] = hidden[place - 1]
      }
      hidden[place] = enter
      hidden[place + 1] = leave
    }

    const shortest = (4 * hair) / (Math.abs(dx) + Math.abs(dy))
    let reached = from
    for (let i = 0; i < used; i += 2) {
      if (hidden[i] - reached > shortest) this.emit(edge, reached, hidden[i])
      reached = Math.max(reached, hidden[i + 1])
    }
    if (to - reached > shortest) this.emit(edge, reached, to)
  }

  private emit(edge: number, from: number, to: number): void {
    const span = this.spans.append(SPAN_SIZE)
    this.spans.values[span] = edge
    this.spans.values[span + 1] = from
    this.spans.values[span + 2] = to
    const at = this.segments.append(EDGE_SIZE)
    const { values } = this.segments
    for (let axis = 0, e = EDGE_SIZE * edge; axis < 2; axis++, e++) {
      values[at + axis] = values[e] + from * (values[e + 3] - values[e])
      values[at + 3 + axis] = values[e] + to * (values[e + 3] - values[e])
    }
  }
}
