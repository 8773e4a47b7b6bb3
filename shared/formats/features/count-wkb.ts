import { LIMITS } from '../../jobs/limits'
import type { Numbers } from '../file-window'
import { addedByPiece, chordsOfStored } from './arcs'
import { FeatureSize } from './feature-size'
import { extraOrdinates, HAS_SRID, TYPE_BITS } from './parse-wkb'
import { SHAPE_TYPES } from './shape'
import type { Tally } from './tally'

/** Counts the parts of well-known binary from its headers and arcs. It gives up at damage. */
export class WkbCounter {
  /** Past `end` once it has given up. */
  private at = 0
  private end = 0
  private readonly written = new FeatureSize()
  private readonly drawn = new FeatureSize()

  constructor(private readonly tally: Tally) {}

  count(view: Numbers, start: number, end: number): void {
    this.at = start
    this.end = end
    this.written.clear()
    this.drawn.clear()
    this.tally.addPart(this.shape(view, 0))
  }

  /** Gives the vertices of a point or a curve, which may be only a piece of a part. */
  private shape(view: Numbers, nesting: number): number {
    const { end, tally } = this
    if (this.at + 9 > end || nesting > LIMITS.geometryNesting) return this.giveUp()
    const little = view.getUint8(this.at) === 1
    const flags = view.getUint32(this.at + 1, little)
    const type = SHAPE_TYPES[(flags & TYPE_BITS) % 1000]
    const stride = flags < 1000 ? 16 : 16 + 8 * extraOrdinates(flags)
    const start = (this.at += flags & HAS_SRID ? 9 : 5)
    if (!type || start + 4 > end) return this.giveUp()
    if (type === 'POINT') {
      this.written.addVertices(1)
      return (this.at += stride) > end || Number.isNaN(view.getFloat64(start, little)) ? 0 : 1
    }
    if (type === 'LINESTRING') return this.points(view, little, stride)
    if (type === 'CIRCULARSTRING') {
      const points = this.points(view, little, stride)
      const chords = chordsOfStored(view, start + 4, points, stride, little)
      this.drawn.addVertices(chords)
      return points && chords + 1
    }
    const parts = view.getUint32(start, little)
    if ((this.at += 4) + 4 * parts > end) return this.giveUp()
    this.written.addParts(parts)
    let joined = 0
    for (let part = 0; part < parts && this.at + 4 <= end; part++) {
      if (type === 'POLYGON' || type === 'TRIANGLE') tally.addPart(this.points(view, little, stride))
      else if (type !== 'COMPOUNDCURVE') tally.addPart(this.shape(view, nesting + 1))
      else joined += addedByPiece(this.shape(view, nesting + 1), part)
    }
    return joined
  }

  private points(view: Numbers, little: boolean, stride: number): number {
    const count = view.getUint32(this.at, little)
    if ((this.at += 4 + count * stride) > this.end) return 0
    this.written.addVertices(count)
    return count
  }

  private giveUp(): number {
    this.at = this.end + 1
    return 0
  }
}
