import type { CellRange } from '../walk/cell-range'
import { clamp, Ground, squaredStep, type Metric, type Ruler } from './ground'

/** Square cells of one size. */
export class FlatGround extends Ground {
  protected readonly evenSpan = Infinity
  private readonly metric: Metric

  constructor(
    size: number,
    readonly unit: 'metre' | null,
  ) {
    super()
    this.metric = { xx: size * size, xy: 0, yy: size * size }
  }

  area(_col: number, _row: number, width: number, height: number): number {
    return width * height * this.metric.xx
  }

  metricAt(): Metric {
    return this.metric
  }

  ruler(): Ruler {
    return new PlaneRuler(this, Infinity)
  }
}

/** Measures in the plane that touches the ground where the ruler stands. */
export class PlaneRuler implements Ruler {
  /** Less half a cell, so that the centres of cells are whole numbers. */
  private x = 0
  private y = 0
  private readonly metric: Metric = { xx: 1, xy: 0, yy: 1 }

  /** In a block of up to `tileSide` cells a side, the metric is at its extremes at the corners. */
  constructor(
    private readonly ground: Ground,
    private readonly tileSide: number,
  ) {}

  chord(distance: number): number {
    return distance
  }

  moveTo(col: number, row: number, level: number, range: number): number {
    const half = ((1 << level) - 1) / 2
    this.x = col + half
    this.y = row + half
    const { xx, xy, yy } = this.ground.metricAt(this.x + 0.5, this.y + 0.5)
    this.metric.xx = xx
    this.metric.xy = xy
    this.metric.yy = yy
    if (level === 0) return 0
    if (1 << level > this.tileSide) return Infinity
    let change = 0
    for (let corner = 0; corner < 4; corner++) {
      const other = this.ground.metricAt(col + 0.5 + (corner & 1) * 2 * half, row + 0.5 + (corner & 2) * half)
      const largest = Math.max(Math.abs(other.xx - xx), Math.abs(other.yy - yy)) + Math.abs(other.xy - xy)
      change = Math.max(change, largest)
    }
    // The share by which a squared length can differ, which is twice the share for a length.
    const share = change / ((xx + yy) / 2 - Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy))
    const reach = half * Math.sqrt(xx + yy + 2 * Math.abs(xy))
    return share < 0.5 ? reach + share * (range + reach) : Infinity
  }

  longestStep(): number {
    const { xx, xy, yy } = this.metric
    return Math.sqrt(Math.max(xx, yy) + Math.abs(xy))
  }

  narrow(range: CellRange, distance: number): void {
    const { x, y } = this
    const { xx, xy, yy } = this.metric
    const cells = (distance * (1 + 1e-9)) / Math.sqrt(Math.max(Math.min(xx, yy) - Math.abs(xy), 0)) + 1e-6
    if (!(cells < 2 ** 26)) return
    range.left = Math.ceil(x - cells) | 0
    range.top = Math.ceil(y - cells) | 0
    range.right = (Math.floor(x + cells) + 1) | 0
    range.bottom = (Math.floor(y + cells) + 1) | 0
  }

  squaredDistance(firstCol: number, firstRow: number, lastCol: number, lastRow: number): number {
    const { x, y, metric } = this
    const dx = clamp(Math.round(x), firstCol, lastCol) - x
    const dy = clamp(Math.round(y), firstRow, lastRow) - y
    if (metric.xy === 0) return metric.xx * dx * dx + metric.yy * dy * dy
    // Where the axes are skewed, the nearest cell slides along the nearest column or the nearest row.
    const slidY = clamp(Math.round(y - (dx * metric.xy) / metric.yy), firstRow, lastRow) - y
    const slidX = clamp(Math.round(x - (dy * metric.xy) / metric.xx), firstCol, lastCol) - x
    return Math.min(squaredStep(metric, dx, slidY), squaredStep(metric, slidX, dy))
  }
}
