import type { Crs } from '../../crs/crs'
import type { Leg } from '../../crs/route'
import { cellSize, type Grid } from '../../grid/grid'
import type { Job } from '../../jobs/job'
import { RADIANS, type Ellipsoid } from './ellipsoid'
import { PlaneRuler } from './flat-ground'
import { clamp, Ground, type Metric, type Ruler } from './ground'

/** At this spacing, the scale of a national grid is interpolated to within a part in a million. */
const TILE_METRES = 10_000
const MOST_TILES = 128

/** What the mesh holds for each of its nodes: a cell's area, and the metric. */
const [AREA, XX, XY, YY, TERMS] = [0, 1, 2, 3, 4]

/** Any projected grid. The projection's scale is measured at the nodes of a mesh, and interpolated between them. */
export class MeshGround extends Ground {
  readonly unit = 'metre'
  private readonly metric: Metric = { xx: 0, xy: 0, yy: 0 }
  /** The tile last measured in: its middle, half its side, and there a cell's area and its slopes by x, y and xy. */
  private readonly tile = new Float64Array(7)

  constructor(
    private readonly nodes: Float64Array,
    private readonly tiles: number,
    protected readonly evenSpan: number,
  ) {
    super()
  }

  area(col: number, row: number, width: number, height: number): number {
    const { tile } = this
    const x = col + width / 2 - tile[0]
    const y = row + height / 2 - tile[1]
    if (!(Math.abs(x) + width / 2 <= tile[2] && Math.abs(y) + height / 2 <= tile[2])) {
      return this.areaElsewhere(col, row, width, height)
    }
    return width * height * (tile[3] + x * tile[4] + y * (tile[5] + x * tile[6]))
  }

  metricAt(x: number, y: number): Metric {
    this.metric.xx = this.interpolate(XX, x, y)
    this.metric.xy = this.interpolate(XY, x, y)
    this.metric.yy = this.interpolate(YY, x, y)
    return this.metric
  }

  ruler(): Ruler {
    return new PlaneRuler(this, this.evenSpan)
  }

  private areaElsewhere(col: number, row: number, width: number, height: number): number {
    const span = this.evenSpan
    if (width <= span && height <= span) {
      const [left, top] = [Math.floor(col / span) * span, Math.floor(row / span) * span]
      const [nw, ne, sw, se] = [0, 1, 2, 3].map((q) =>
        this.interpolate(AREA, left + (q & 1) * span, top + (q >> 1) * span),
      )
      const slopes = [(ne + se - nw - sw) / 2, (sw + se - nw - ne) / 2, (nw + se - ne - sw) / span]
      this.tile.set([
        left + span / 2,
        top + span / 2,
        span / 2,
        (nw + ne + sw + se) / 4,
        ...slopes.map((slope) => slope / span),
      ])
      return width * height * this.interpolate(AREA, col + width / 2, row + height / 2)
    }
    return width > height
      ? this.area(col, row, width / 2, height) + this.area(col + width / 2, row, width / 2, height)
      : this.area(col, row, width, height / 2) + this.area(col, row + height / 2, width, height / 2)
  }

  private interpolate(term: number, x: number, y: number): number {
    const { nodes, tiles, evenSpan } = this
    const u = clamp(x / evenSpan, 0, tiles)
    const v = clamp(y / evenSpan, 0, tiles)
    const i = Math.min(u | 0, tiles - 1)
    const j = Math.min(v | 0, tiles - 1)
    const above = TERMS * (j * (tiles + 1) + i) + term
    const below = above + TERMS * (tiles + 1)
    const top = nodes[above] + (u - i) * (nodes[above + TERMS] - nodes[above])
    const bottom = nodes[below] + (u - i) * (nodes[below + TERMS] - nodes[below])
    return top + (v - j) * (bottom - top)
  }
}

/** Null if no part of the grid is on the earth. */
export async function surveyMesh(
  grid: Grid & { crs: Crs },
  leg: Leg,
  ellipsoid: Ellipsoid,
  job: Job,
): Promise<MeshGround | null> {
  const [west, , east, north] = grid.extent
  const wanted = ((east - west) * grid.crs.metresPerUnit) / TILE_METRES
  const tiles = clamp(2 ** Math.ceil(Math.log2(wanted)), 1, MOST_TILES)
  const spacing = (east - west) / tiles
  const step = 100 / grid.crs.metresPerUnit
  const perCell = cellSize(grid) / (2 * step)
  const nodes = new Float64Array(TERMS * (tiles + 1) ** 2).fill(NaN)
  const measured: number[] = []

  for (let j = 0, node = 0; j <= tiles; j++) {
    for (let i = 0; i <= tiles; i++, node++) {
      await job.checkpoint('Measuring the ground', j / (tiles + 1))
      const [x, y] = [west + i * spacing, north - j * spacing]
      const cross = Float64Array.of(x - step, y, x + step, y, x, y + step, x, y - step)
      leg.toDegrees(cross)
      // Off the edge of a world map, many projections answer with some other place, which does not lead back here.
      const back = cross.slice(0, 2)
      leg.fromDegrees(back)
      if (!(Math.hypot(back[0] - x, back[1] - y) < 200 * step)) continue
      const [left, right, up, down] = [0, 2, 4, 6].map((k) =>
        ellipsoid.position(cross[k] * RADIANS, cross[k + 1] * RADIANS),
      )
      const across = right.map((end, axis) => (end - left[axis]) * perCell)
      const along = down.map((end, axis) => (end - up[axis]) * perCell)
      const [xx, xy, yy] = [dot(across, across), dot(across, along), dot(along, along)]
      const area = Math.sqrt(xx * yy - xy * xy)
      if (!(area > 0)) continue
      nodes.set([area, xx, xy, yy], TERMS * node)
      measured.push(node)
    }
  }
  if (measured.length === 0) return null
  spreadOutwards(nodes, tiles + 1, measured)
  return new MeshGround(nodes, tiles, 2 ** grid.depth / tiles)
}

function dot(a: number[], b: number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/** Gives each node that is off the earth the terms of the nearest one on it. */
function spreadOutwards(nodes: Float64Array, side: number, queue: number[]): void {
  for (const node of queue) {
    const col = node % side
    for (const next of [col > 0 ? node - 1 : node, col < side - 1 ? node + 1 : node, node - side, node + side]) {
      if (!Number.isNaN(nodes[TERMS * next])) continue
      nodes.copyWithin(TERMS * next, TERMS * node, TERMS * (node + 1))
      queue.push(next)
    }
  }
}
