import { cellSize, type Grid } from '../grid/grid'

/**
 * The doubles at which a grid's lines lie. Building and querying must agree on them to the last bit, or a point beside
 * a line would be looked up in a leaf that does not hold it. They do not depend on the depth, which only halves the step.
 */
export class GridLines {
  private readonly west: number
  private readonly south: number
  private readonly east: number
  private readonly north: number
  private readonly step: number
  private readonly side: number

  constructor(grid: Grid) {
    ;[this.west, this.south, this.east, this.north] = grid.extent
    this.step = cellSize(grid)
    this.side = 1 << grid.depth
  }

  /** The west side of a column. */
  x(col: number): number {
    return col === this.side ? this.east : this.west + col * this.step
  }

  /** The north side of a row. */
  y(row: number): number {
    return row === this.side ? this.south : this.north - row * this.step
  }

  /** The column that holds x, or -1. A column owns its west side. */
  col(x: number): number {
    if (!(x >= this.west && x < this.east)) return -1
    let col = Math.min(((x - this.west) / this.step) | 0, this.side - 1)
    while (x < this.x(col)) col--
    while (x >= this.x(col + 1)) col++
    return col
  }

  /** The row that holds y, or -1. A row owns its north side. */
  row(y: number): number {
    if (!(y <= this.north && y > this.south)) return -1
    let row = Math.min(((this.north - y) / this.step) | 0, this.side - 1)
    while (y > this.y(row)) row--
    while (y <= this.y(row + 1)) row++
    return row
  }
}
