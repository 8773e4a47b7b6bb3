import { cellSize, type Grid } from '../grid/grid'
import { axesOf, completeCamera, eyeOf, type Camera } from './camera'
import { DEPTH, EDGE_SIZE, FACE, MAX_X, MAX_Y, MIN_X, MIN_Y, NEAREST, PIECE_SIZE } from './layout'
import { SIDE_A, SIDE_B, SIDE_C, SLACK, SLOPE_X, SLOPE_Y } from './layout'
import type { Model } from './model'
import { Records } from './records'
import { dot, lengthOf } from './vectors'

/** A model as one camera sees it on one grid, in the tables of layout.ts. What misses the grid is left out. */
export interface Projected {
  grid: Grid
  pieces: Float64Array
  edges: Float64Array
  /** In cells: more than the rounding in any place. Pieces are grown by it, so that neighbours leave no crack. */
  hair: number
}

/**
 * In hairs: how far the picture is moved east and south, so that an edge on a grid line is in the one cell that owns
 * the line. The ratio is irrational, which keeps sloping edges off the cells' corners too.
 */
export const NUDGE_X = 32
export const NUDGE_Y = NUDGE_X * (Math.SQRT2 - 1)

export function project(model: Model, camera: Camera, grid: Grid): Projected {
  const projector = new Projector(model, camera, grid)
  for (let at = 0; at < model.edges.length; at += 6) projector.addEdge(model.edges, at)
  for (let piece = 0; piece < model.pieces.faces.length; piece++) projector.addPiece(piece)
  return { grid, pieces: projector.pieces.view(), edges: projector.edges.view(), hair: projector.hair }
}

class Projector {
  readonly pieces: Records
  readonly edges: Records
  readonly hair: number
  private readonly perspective: boolean
  /** Rows for right, down and ahead. */
  private readonly axes: Float64Array
  private readonly eye: Float64Array
  private readonly near: number
  private readonly distance: number
  /** Cells to a scene unit, on the plane through the target. */
  private readonly scale: number
  private readonly side: number
  /** The cell coordinates of the line of sight. */
  private readonly centreX: number
  private readonly centreY: number
  /** Up to four points as the eye sees them, and up to five after clipping, in cells. */
  private readonly seen = new Float64Array(12)
  private readonly placed = new Float64Array(24)

  constructor(
    private readonly model: Model,
    given: Camera,
    grid: Grid,
  ) {
    const camera = completeCamera(given, model)
    const [right, up, ahead] = axesOf(camera)
    this.perspective = camera.projection === 'perspective'
    this.axes = Float64Array.of(...right, ...up.map((value) => -value), ...ahead)
    this.eye = Float64Array.from(this.perspective ? eyeOf(camera, model) : [0, 0, 0])
    this.near = this.perspective ? camera.near : -Infinity
    this.distance = camera.distance
    this.scale = 1 / cellSize(grid)
    this.side = 1 << grid.depth
    const reach = 2 ** -44 * model.radius + 2 ** -50 * lengthOf(model.centre)
    this.hair = Math.min(Math.max(2 ** -38 * this.side, reach * this.scale), 2 ** -12)
    const origin = this.perspective ? camera.target : model.centre
    this.centreX = (dot(right, origin) - grid.extent[0]) * this.scale + NUDGE_X * this.hair
    this.centreY = (grid.extent[3] - dot(up, origin)) * this.scale + NUDGE_Y * this.hair
    this.pieces = new Records(PIECE_SIZE * model.pieces.faces.length)
    this.edges = new Records(model.edges.length)
  }

  addEdge(points: Float64Array, at: number): void {
    const { seen, near } = this
    this.see(points, at, 2)
    if (seen[2] < near && seen[5] < near) return
    for (let end = 0; end < 6; end += 3) {
      if (seen[end + 2] >= near) this.place(seen[end], seen[end + 1], seen[end + 2], end)
      else this.placeCut(3 - end, end, end)
    }
    this.emitEdge(0, 3)
  }

  addPiece(piece: number): void {
    const { seen, near } = this
    this.see(this.model.pieces.corners, 12 * piece, 4)
    let to = 0
    let cut = -1
    for (let at = 0; at < 12; at += 3) {
      const next = at === 9 ? 0 : at + 3
      const kept = seen[at + 2] >= near
      if (kept) this.place(seen[at], seen[at + 1], seen[at + 2], (to += 3) - 3)
      if (kept === seen[next + 2] >= near) continue
      this.placeCut(kept ? at : next, kept ? next : at, (to += 3) - 3)
      // Where the near plane cuts a face, the face has a new edge.
      if (cut >= 0) this.emitEdge(cut, to - 3)
      cut = to - 3
    }
    if (to >= 9) this.emitPiece(piece, 3, 6, to >= 12 ? 9 : 6)
    if (to >= 15) this.emitPiece(piece, 9, 12, 12)
  }

  private see(points: Float64Array, at: number, count: number): void {
    const { axes, eye, seen } = this
    for (let to = 0; to < 3 * count; to += 3, at += 3) {
      const x = points[at] - eye[0]
      const y = points[at + 1] - eye[1]
      const z = points[at + 2] - eye[2]
      seen[to] = axes[0] * x + axes[1] * y + axes[2] * z
      seen[to + 1] = axes[3] * x + axes[4] * y + axes[5] * z
      seen[to + 2] = axes[6] * x + axes[7] * y + axes[8] * z
    }
  }

  private place(x: number, y: number, ahead: number, to: number): void {
    const scale = this.perspective ? (this.scale * this.distance) / ahead : this.scale
    this.placed[to] = this.centreX + scale * x
    this.placed[to + 1] = this.centreY + scale * y
    this.placed[to + 2] = this.perspective ? -scale * this.distance : scale * ahead
  }

  /** Places the point at which the line from a kept point to a lost one meets the near plane. */
  private placeCut(kept: number, lost: number, to: number): void {
    const { seen, near } = this
    const t = (seen[kept + 2] - near) / (seen[kept + 2] - seen[lost + 2])
    this.place(
      seen[kept] + t * (seen[lost] - seen[kept]),
      seen[kept + 1] + t * (seen[lost + 1] - seen[kept + 1]),
      near,
      to,
    )
  }

  private emitEdge(a: number, b: number): void {
    const { placed, side } = this
    const x0 = placed[a]
    const y0 = placed[a + 1]
    const x1 = placed[b]
    const y1 = placed[b + 1]
    if ((x0 < 0 && x1 < 0) || (y0 < 0 && y1 < 0) || (x0 > side && x1 > side) || (y0 > side && y1 > side)) return
    if (Math.abs(x1 - x0) + Math.abs(y1 - y0) < this.hair) return
    const at = this.edges.append(EDGE_SIZE)
    const { values } = this.edges
    for (let i = 0; i < 3; i++) {
      values[at + i] = placed[a + i]
      values[at + 3 + i] = placed[b + i]
    }
  }

  /** The piece with the first placed corner and three others. One that is seen edge-on hides nothing, and is left out. */
  private emitPiece(piece: number, b: number, c: number, d: number): void {
    const { placed: p, side, hair } = this
    const minX = Math.min(p[0], p[b], p[c], p[d]) - hair
    const maxX = Math.max(p[0], p[b], p[c], p[d]) + hair
    const minY = Math.min(p[1], p[b + 1], p[c + 1], p[d + 1]) - hair
    const maxY = Math.max(p[1], p[b + 1], p[c + 1], p[d + 1]) + hair
    if (maxX < 0 || maxY < 0 || minX > side || minY > side) return
    const twiceArea = (p[c] - p[0]) * (p[d + 1] - p[b + 1]) - (p[c + 1] - p[1]) * (p[d] - p[b])
    if (Math.abs(twiceArea) < hair * (maxX - minX + maxY - minY)) return

    const at = this.pieces.append(PIECE_SIZE)
    const { values } = this.pieces
    for (let i = 0, from = 0; i < 4; i++) {
      const to = i === 0 ? b : i === 1 ? c : i === 2 ? d : 0
      const dx = p[to] - p[from]
      const dy = p[to + 1] - p[from + 1]
      const length = Math.sqrt(dx * dx + dy * dy)
      // A side too short to have a direction rules nothing out.
      const inward = length < hair / 4 ? 0 : Math.sign(twiceArea) / length
      values[at + SIDE_A + i] = -dy * inward
      values[at + SIDE_B + i] = dx * inward
      values[at + SIDE_C + i] = (dy * p[from] - dx * p[from + 1]) * inward + hair
      from = to
    }
    values[at + MIN_X] = minX
    values[at + MIN_Y] = minY
    values[at + MAX_X] = maxX
    values[at + MAX_Y] = maxY
    values[at + NEAREST] = Math.min(p[2], p[b + 2], p[c + 2], p[d + 2])
    values[at + FACE] = this.model.pieces.faces[piece]
    this.setDepth(piece, at)
    if (!Number.isFinite(values[at + SLACK])) this.pieces.length = at
  }

  /** From the face's own plane, since the corners of a thin piece would give a poor one. */
  private setDepth(piece: number, at: number): void {
    const { axes, eye, scale, distance } = this
    const { planes } = this.model.pieces
    const { values } = this.pieces
    const x = planes[4 * piece]
    const y = planes[4 * piece + 1]
    const z = planes[4 * piece + 2]
    const offset = planes[4 * piece + 3] - x * eye[0] - y * eye[1] - z * eye[2]
    const ahead = axes[6] * x + axes[7] * y + axes[8] * z
    const factor = this.perspective ? -distance / offset : -1 / ahead
    const slopeX = (values[at + SLOPE_X] = factor * (axes[0] * x + axes[1] * y + axes[2] * z))
    const slopeY = (values[at + SLOPE_Y] = factor * (axes[3] * x + axes[4] * y + axes[5] * z))
    const onAxis = factor * scale * (this.perspective ? distance * ahead : -offset)
    values[at + DEPTH] = onAxis - slopeX * this.centreX - slopeY * this.centreY
    const perUnit = this.perspective ? values[at + NEAREST] / offset : scale / ahead
    values[at + SLACK] = Math.abs(perUnit) * this.model.precision
  }
}
