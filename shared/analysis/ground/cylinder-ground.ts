import { EVERYWHERE, type CellRange } from '../walk/cell-range'
import type { Ellipsoid } from './ellipsoid'
import { clamp, Ground, type Metric, type Ruler } from './ground'

/** Angles are in radians. */
export interface Cylinder {
  ellipsoid: Ellipsoid
  mercator: boolean
  /** The side of a cell, as a longitude. */
  step: number
  /** The top of the grid: a latitude, or a Mercator y on the unit sphere. */
  north: number
}

const REMEMBERED_ROWS = 1 << 13

/** Keeps a function's recent values, since neighbouring blocks ask about the same rows. */
function byRow(compute: (row: number) => number): (row: number) => number {
  const rows = new Float64Array(REMEMBERED_ROWS).fill(NaN)
  const values = new Float64Array(REMEMBERED_ROWS)
  return (row) => {
    const place = row & (REMEMBERED_ROWS - 1)
    if (rows[place] !== row) {
      rows[place] = row
      values[place] = compute(row)
    }
    return values[place]
  }
}

/** A geographic or web-mercator grid: columns are meridians and rows are parallels, so areas have a closed form. */
export class CylinderGround extends Ground {
  readonly unit = 'metre'
  override readonly onEarth: CellRange
  override readonly period: number
  protected readonly evenSpan: number
  private readonly metric: Metric = { xx: 0, xy: 0, yy: 0 }
  private readonly zoneBelow = byRow((row) => this.cylinder.ellipsoid.zoneArea(this.latitude(row)))

  constructor(readonly cylinder: Cylinder) {
    super()
    const { step, north, mercator } = cylinder
    this.period = (2 * Math.PI) / step
    this.evenSpan = this.period / 2048
    const rowAt = (latitude: number): number => Math.round((north - latitude) / step)
    this.onEarth = mercator ? EVERYWHERE : { ...EVERYWHERE, top: rowAt(Math.PI / 2), bottom: rowAt(-Math.PI / 2) }
  }

  latitude(y: number): number {
    const { north, step, mercator } = this.cylinder
    return mercator ? Math.atan(Math.sinh(north - y * step)) : clamp(north - y * step, -Math.PI / 2, Math.PI / 2)
  }

  area(_col: number, row: number, width: number, height: number): number {
    return width * this.cylinder.step * (this.zoneBelow(row) - this.zoneBelow(row + height))
  }

  metricAt(_x: number, y: number): Metric {
    const { ellipsoid, step, mercator } = this.cylinder
    const latitude = this.latitude(y)
    this.metric.xx = (ellipsoid.parallelRadius(latitude) * step) ** 2
    this.metric.yy = (ellipsoid.meridianRadius(latitude) * step * (mercator ? Math.cos(latitude) : 1)) ** 2
    return this.metric
  }

  ruler(): Ruler {
    return new ChordRuler(this)
  }
}

/** Measures straight through the ellipsoid, so it reaches across the antimeridian and the poles. */
class ChordRuler implements Ruler {
  /** Less half a cell, so that the centres of cells are whole numbers. */
  private x = 0
  private y = 0
  private radius = 0
  private height = 0
  private readonly radiusOf: (row: number) => number
  private readonly heightOf: (row: number) => number

  constructor(private readonly ground: CylinderGround) {
    const { ellipsoid } = ground.cylinder
    this.radiusOf = byRow((row) => ellipsoid.parallelRadius(ground.latitude(row + 0.5)))
    this.heightOf = byRow((row) => ellipsoid.height(ground.latitude(row + 0.5)))
  }

  chord(distance: number): number {
    const diameter = 2 * this.ground.cylinder.ellipsoid.semiMajorAxis
    return diameter * Math.sin(Math.min(distance / diameter, Math.PI / 2))
  }

  moveTo(col: number, row: number, level: number): number {
    const half = ((1 << level) - 1) / 2
    const last = row + 2 * half
    this.x = col + half
    this.y = row + half
    this.radius = this.radiusOf(this.y)
    this.height = this.heightOf(this.y)
    if (level === 0) return 0
    const { ellipsoid, step } = this.ground.cylinder
    const holdsEquator = this.heightOf(row) * this.heightOf(last) < 0
    const widest = holdsEquator ? ellipsoid.semiMajorAxis : Math.max(this.radiusOf(row), this.radiusOf(last))
    const across = 4 * this.radius * widest * Math.sin(Math.min(half * step, Math.PI) / 2) ** 2
    return Math.sqrt(Math.max(this.toRow(row, 0), this.toRow(last, 0)) + across)
  }

  longestStep(): number {
    const { ellipsoid, step } = this.ground.cylinder
    return step * ellipsoid.meridianRadius(Math.PI / 2)
  }

  squaredDistance(firstCol: number, firstRow: number, lastCol: number, lastRow: number): number {
    const { period, cylinder } = this.ground
    const x = this.x + period * Math.round(((firstCol + lastCol) / 2 - this.x) / period)
    const sine = Math.sin(((clamp(Math.round(x), firstCol, lastCol) - x) * cylinder.step) / 2)
    const turn = 4 * this.radius * sine * sine
    // More than a quarter turn away, a meridian is nearest at one of its ends.
    if (sine * sine >= 0.5) return Math.min(this.toRow(firstRow, turn), this.toRow(lastRow, turn))

    // Otherwise it has one nearest point, which lies on the ruler's own row or towards the pole from it.
    const poleward = this.height > 0 ? -1 : 1
    let near = clamp(poleward < 0 ? Math.ceil(this.y) : Math.floor(this.y), firstRow, lastRow)
    let far = poleward < 0 ? firstRow : lastRow
    const here = this.toRow(near, turn)
    if (near === far || this.toRow(near + poleward, turn) >= here) return here
    while (near !== far) {
      const middle = near + Math.trunc((far - near) / 2)
      if (this.toRow(middle + poleward, turn) < this.toRow(middle, turn)) near = middle + poleward
      else far = middle
    }
    return this.toRow(near, turn)
  }

  /** `turn` is 4 sin² of half the difference in longitude, times the ruler's own distance from the axis. */
  private toRow(row: number, turn: number): number {
    const radius = this.radiusOf(row)
    const outward = radius - this.radius
    const upward = this.heightOf(row) - this.height
    return outward * outward + upward * upward + turn * radius
  }
}
