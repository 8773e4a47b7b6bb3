import { EVERYWHERE, type CellRange } from '../walk/cell-range'

/** The ground at one point: a step of dx columns and dy rows has the squared length xx dx² + 2 xy dx dy + yy dy². */
export interface Metric {
  xx: number
  xy: number
  yy: number
}

/** Measures from one point to the centres of cells. Distances are squared, and are chords where the ground curves. */
export interface Ruler {
  /** The straight distance that stands for a distance along the ground. */
  chord(distance: number): number
  /**
   * Moves to the middle of a block. Returns its reach, not squared: no distance from one of its cells differs by more
   * than that from the distance from the middle, as far out as `range`.
   */
  moveTo(col: number, row: number, level: number, range: number): number
  /** As measured from here, no step of one cell is longer than this. Not squared. */
  longestStep(): number
  /** Sets a range that holds every cell within a distance, not squared. Rulers that reach round the earth leave it. */
  narrow?(range: CellRange, distance: number): void
  /** To the nearest cell between two columns and two rows, all four included. */
  squaredDistance(firstCol: number, firstRow: number, lastCol: number, lastRow: number): number
}

/** How a grid lies on the ground. Positions are in cells from its top left. */
export abstract class Ground {
  /** Null for a grid with no CRS, whose own units then stand in. */
  abstract readonly unit: 'metre' | null
  /** The rows that lie between the poles. */
  readonly onEarth: CellRange = EVERYWHERE
  /** Columns in one turn of the earth, where they repeat. */
  readonly period: number = Infinity
  /** Cells over which the scale changes as good as linearly. */
  protected abstract readonly evenSpan: number

  abstract area(col: number, row: number, width: number, height: number): number
  /** The result is overwritten by the next call. */
  abstract metricAt(x: number, y: number): Metric
  abstract ruler(): Ruler

  /** Of a line that is straight on the grid. */
  length(x0: number, y0: number, x1: number, y1: number): number {
    const pieces = Math.ceil((Math.abs(x1 - x0) + Math.abs(y1 - y0)) / this.evenSpan) || 1
    const dx = (x1 - x0) / pieces
    const dy = (y1 - y0) / pieces
    let sum = 0
    for (let piece = 0.5; piece < pieces; piece++) {
      sum += Math.sqrt(squaredStep(this.metricAt(x0 + piece * dx, y0 + piece * dy), dx, dy))
    }
    return sum
  }
}

export function squaredStep({ xx, xy, yy }: Metric, dx: number, dy: number): number {
  return xx * dx * dx + 2 * xy * dx * dy + yy * dy * dy
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value
}
