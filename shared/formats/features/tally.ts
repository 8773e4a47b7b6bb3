import { inBytes, LIMITS } from '../../jobs/limits'
import { counted, grouped } from '../../jobs/wording'
import type { Value } from '../../vector/attribute-table'
import { Excess } from '../damage'

/** The heap that a value takes: a slot, and for a text a header and its letters too. */
export const SLOT_BYTES = 8
export const TEXT_HEADER_BYTES = 20

/**
 * Counts a layer against its limits. A reader keeps one as it goes. Where a file is large enough to pass a limit, it
 * first fills another in a pass that keeps nothing. That pass may count too little but never too much.
 */
export class Tally {
  features = 0
  private parts = 0
  private vertices = 0
  private attributeBytes = 0

  addPart(vertices: number): void {
    if (vertices === 0) return
    // A ring may need one more vertex to close it.
    if ((this.vertices += vertices + 1) > LIMITS.vertices) throw this.excess(LIMITS.vertices, 'vertices')
    if (++this.parts > LIMITS.features) throw this.excess(LIMITS.features, 'parts')
  }

  addValue<Own extends Value>(value: Own): Own {
    this.addAttributes(SLOT_BYTES + (typeof value === 'string' ? TEXT_HEADER_BYTES + value.length : 0))
    return value
  }

  addAttributes(bytes: number): void {
    if ((this.attributeBytes += bytes) <= LIMITS.attributeBytes) return
    throw new Excess(
      `over ${inBytes(LIMITS.attributeBytes)} of attributes, the limit. ` +
        `Export it with fewer fields, or as a shapefile.${this.whatFits()}`,
    )
  }

  endFeature(): void {
    if (this.features >= LIMITS.features) throw this.excess(LIMITS.features, 'features')
    this.features++
  }

  private excess(limit: number, things: string): Excess {
    return new Excess(`over ${grouped(limit)} ${things}, the limit. Split the layer.${this.whatFits()}`)
  }

  private whatFits(): string {
    return this.features > 0 ? ` Its first ${counted(this.features, 'feature')} would fit.` : ''
  }
}

/** For a format that tells its number of features. */
export function checkFeatureCount(count: number): void {
  if (count <= LIMITS.features) return
  const parts = grouped(Math.ceil(count / Math.max(LIMITS.features, 1)))
  throw new Excess(`over ${grouped(LIMITS.features)} features, the limit. Split the layer into ${parts} or more files.`)
}

/** The fewest bytes in which a format can write each thing that is counted. */
export interface Density {
  vertex: number
  /** Or a feature, if that is shorter. */
  part: number
  attributeByte?: number
}

/** Whether a file is long enough to pass a limit, and so to be worth counting ahead. */
export function mayPassLimits(bytes: number, { vertex, part, attributeByte = Infinity }: Density): boolean {
  return bytes > Math.min(vertex * LIMITS.vertices, part * LIMITS.features, attributeByte * LIMITS.attributeBytes)
}

/** At most the length of the string that this UTF-8 decodes to: each byte that starts a character. */
export function lettersIn(bytes: Uint8Array, start: number, end: number): number {
  let letters = 0
  for (let at = start; at < end; at++) letters += Number((bytes[at] & 0xc0) !== 0x80)
  return letters
}
