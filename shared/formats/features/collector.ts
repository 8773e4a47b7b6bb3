import type { Crs } from '../../crs/crs'
import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import type { AttributeTable } from '../../vector/attribute-table'
import { finiteBounds } from '../../vector/finite-bounds'
import type { Geometry, GeometryType, TextEncoding, VectorLayer } from '../../vector/layer'
import { GeometryPieces } from './geometry-pieces'
import { Tally } from './tally'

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
  readonly tally = new Tally()
  private readonly gathered = TYPES.map((type) => ({
    pieces: new GeometryPieces(type),
    rows: [] as number[],
    last: -1,
  }))
  private readonly shapeless: number[] = []

  get count(): number {
    return this.tally.features
  }

  /** `xy` is interleaved. */
  addPart(type: GeometryType, xy: ArrayLike<number>): void {
    if (xy.length < 2) return
    this.tally.addPart(xy.length >> 1)
    const own = this.gathered[TYPES.indexOf(type)]
    if (own.last !== this.count) own.rows.push((own.last = this.count))
    own.pieces.addPart(xy)
  }

  endFeature(): void {
    let shaped = false
    for (const { pieces, last } of this.gathered) {
      if (last !== this.count) continue
      pieces.endFeature()
      shaped = true
    }
    if (!shaped) this.shapeless.push(this.count)
    this.tally.endFeature()
  }

  async finish(fileName: string, job: Job): Promise<Share[]> {
    const shares: Share[] = []
    for (const { pieces, rows: own } of [...this.gathered].sort((a, b) => b.rows.length - a.rows.length)) {
      if (shares.length > 0 && own.length === 0) break
      const shapeless = shares.length === 0 ? this.shapeless : []
      const { geometry, rows } = await withShapeless(await pieces.finish(job), own, shapeless, job)
      shares.push({
        geometry,
        rows,
        bounds: await finiteBounds(geometry, fileName, (feature) => rows[feature] + 1, job),
      })
    }
    return shares
  }
}

/** Merges two ascending lists of rows. */
async function withShapeless(
  geometry: Geometry,
  own: number[],
  shapeless: number[],
  job: Job,
): Promise<Omit<Share, 'bounds'>> {
  if (shapeless.length === 0) return { geometry, rows: own }
  const rows: number[] = []
  const featureStarts = new Uint32Array(own.length + shapeless.length + 1)
  let shaped = 0
  await countUp(own.length + shapeless.length, 'Listing features', job, (feature) => {
    const other = shapeless[feature - shaped] ?? Infinity
    rows.push(own[shaped] < other ? own[shaped++] : other)
    featureStarts[feature + 1] = geometry.featureStarts[shaped]
  })
  return { geometry: { ...geometry, featureStarts }, rows }
}

/** Longitudes may run to 360, as they do in maps of the Pacific. The margin allows for rounding at the poles. */
export function fitsDegrees(shares: readonly Share[]): boolean {
  return shares.every(({ bounds }) => bounds?.every((edge, i) => Math.abs(edge) < (i % 2 ? 90.01 : 360.01)) ?? true)
}
