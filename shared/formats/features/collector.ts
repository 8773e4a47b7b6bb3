import type { Crs } from '../../crs/crs'
import { LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import type { AttributeTable } from '../../vector/attribute-table'
import { finiteBounds } from '../../vector/finite-bounds'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { Geometry, GeometryType, TextEncoding, VectorLayer } from '../../vector/layer'
import { Excess } from '../damage'

/** The features of one type. `rows` gives each one's place in the file. */
export interface Share extends Pick<VectorLayer, 'geometry' | 'bounds'> {
  rows: number[]
}

/** All that a file, or one of its tables, holds. */
export interface FeatureSet {
  /** The commonest type comes first, and has the features without geometry too. */
  shares: Share[]
  table: AttributeTable
  crs: Crs | null
  encoding?: TextEncoding
}

const TYPES = ['polygon', 'line', 'point'] as const

/** Sorts the parts of a file's features by type. A collection of several types gives a feature to each. */
export class FeatureCollector {
  count = 0
  private readonly gathered = TYPES.map((type) => ({ builder: new GeometryBuilder(type), rows: [] as number[] }))
  private readonly shapeless: number[] = []
  private vertices = 0
  private parts = 0

  /** `xy` is interleaved. */
  addPart(type: GeometryType, xy: ArrayLike<number>): void {
    if (xy.length < 2) return
    // A ring may need one more vertex to close it.
    if ((this.vertices += xy.length / 2 + 1) > LIMITS.vertices) throw excess(LIMITS.vertices, 'vertices')
    if (++this.parts > LIMITS.features) throw excess(LIMITS.features, 'parts')
    const { builder, rows } = this.gathered[TYPES.indexOf(type)]
    if (rows.at(-1) !== this.count) rows.push(this.count)
    for (let i = 0; i + 1 < xy.length; i += 2) builder.addVertex(xy[i], xy[i + 1])
    builder.endPart()
  }

  endFeature(): void {
    let shaped = false
    for (const { builder, rows } of this.gathered) {
      if (rows.at(-1) !== this.count) continue
      builder.endFeature()
      shaped = true
    }
    if (!shaped) this.shapeless.push(this.count)
    if (++this.count > LIMITS.features) throw excess(LIMITS.features, 'features')
  }

  finish(fileName: string): Share[] {
    const ranked = [...this.gathered].sort((a, b) => b.rows.length - a.rows.length)
    return ranked
      .filter(({ rows }, rank) => rank === 0 || rows.length > 0)
      .map(({ builder, rows: own }, rank) => {
        const { geometry, rows } = withShapeless(builder.finish(), own, rank === 0 ? this.shapeless : [])
        return { geometry, rows, bounds: finiteBounds(geometry, fileName, (feature) => rows[feature] + 1) }
      })
  }
}

export function excess(limit: number, things: string): Excess {
  return new Excess(`over ${grouped(limit)} ${things}, the limit. Split the layer.`)
}

function withShapeless(geometry: Geometry, own: number[], shapeless: number[]): Omit<Share, 'bounds'> {
  if (shapeless.length === 0) return { geometry, rows: own }
  const rows = own.concat(shapeless).sort((a, b) => a - b)
  const featureStarts = new Uint32Array(rows.length + 1)
  let shaped = 0
  rows.forEach((row, feature) => {
    if (own[shaped] === row) shaped++
    featureStarts[feature + 1] = geometry.featureStarts[shaped]
  })
  return { geometry: { ...geometry, featureStarts }, rows }
}

/** Longitudes may run to 360, as they do in maps of the Pacific. The margin allows for rounding at the poles. */
export function fitsDegrees(shares: readonly Share[]): boolean {
  return shares.every(({ bounds }) => bounds?.every((edge, i) => Math.abs(edge) < (i % 2 ? 90.01 : 360.01)) ?? true)
}
