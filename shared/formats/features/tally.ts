import { LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import type { Value } from '../../vector/attribute-table'
import { Excess } from '../damage'
import { EXCESSES } from './excesses'

/** The heap that a value takes: a slot, and for a text a header and its letters too. */
export const SLOT_BYTES = 8
export const TEXT_HEADER_BYTES = 20

/**
 * Counts a layer against its limits. A reader keeps one as it goes, and first fills another in a pass that keeps
 * nothing. That pass may count too little but never too much.
 */
export class Tally {
  features = 0
  private parts = 0
  private vertices = 0
  private attributeBytes = 0

  addPart(vertices: number): void {
    if (vertices === 0) return
    // A ring may need one more vertex to close it.
    if ((this.vertices += vertices + 1) > LIMITS.vertices) throw EXCESSES.vertices(this.features)
    if (++this.parts > LIMITS.features) throw EXCESSES.parts(this.features)
  }

  addValue<Own extends Value>(value: Own): Own {
    this.addAttributes(SLOT_BYTES + (typeof value === 'string' ? TEXT_HEADER_BYTES + value.length : 0))
    return value
  }

  addAttributes(bytes: number): void {
    if ((this.attributeBytes += bytes) > LIMITS.attributeBytes) throw EXCESSES.attributes(this.features)
  }

  endFeature(): void {
    if (this.features >= LIMITS.features) throw EXCESSES.features(this.features)
    this.features++
  }
}

/** For a format that tells its number of features. */
export function checkFeatureCount(count: number): void {
  if (count <= LIMITS.features) return
  const parts = grouped(Math.ceil(count / Math.max(LIMITS.features, 1)))
  throw new Excess(`over ${grouped(LIMITS.features)} features, the limit. Split the layer into ${parts} or more files.`)
}
