import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { Geometry, GeometryType } from '../../vector/layer'

const PIECE_VERTICES = 1 << 17
/** Room for the feature that fills a piece. */
const SPARE_VERTICES = 1 << 14

/** Builds a geometry in pieces, since one that doubles as it grows is copied whole with no checkpoint. */
export class GeometryPieces {
  private readonly pieces: Geometry[] = []
  private builder: GeometryBuilder
  private vertices = 0

  constructor(private readonly type: GeometryType) {
    this.builder = new GeometryBuilder(type)
  }

  /** `xy` is interleaved. */
  addPart(xy: ArrayLike<number>): void {
    const { builder } = this
    for (let i = 0; i + 1 < xy.length; i += 2) builder.addVertex(xy[i], xy[i + 1])
    builder.endPart()
    this.vertices += 1 + (xy.length >> 1)
  }

  endFeature(): void {
    this.builder.endFeature()
    if (this.vertices < PIECE_VERTICES) return
    this.pieces.push(this.builder.finish())
    this.builder = new GeometryBuilder(this.type, PIECE_VERTICES + SPARE_VERTICES)
    this.vertices = 0
  }

  async finish(job: Job): Promise<Geometry> {
    const { type, pieces } = this
    if (pieces.push(this.builder.finish()) === 1) return pieces[0]
    const total = (lengthOf: (piece: Geometry) => number): number =>
      pieces.reduce((sum, piece) => sum + lengthOf(piece), 0)
    const coordinates = new Float64Array(total((piece) => piece.coordinates.length))
    const partStarts = new Uint32Array(1 + total((piece) => piece.partStarts.length - 1))
    const featureStarts = new Uint32Array(1 + total((piece) => piece.featureStarts.length - 1))
    let [part, feature] = [0, 0]
    // Each piece is let go as soon as it has been copied.
    for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
      const [firstVertex, firstPart] = [partStarts[part], part]
      for (let at = 0; at < piece.coordinates.length; at += ITEMS_AT_ONCE) {
        await job.checkpoint('Reading', 1)
        coordinates.set(piece.coordinates.subarray(at, at + ITEMS_AT_ONCE), 2 * firstVertex + at)
      }
      for (let i = 1; i < piece.partStarts.length; i++) partStarts[++part] = firstVertex + piece.partStarts[i]
      for (let i = 1; i < piece.featureStarts.length; i++) featureStarts[++feature] = firstPart + piece.featureStarts[i]
    }
    return { type, coordinates, partStarts, featureStarts }
  }
}
