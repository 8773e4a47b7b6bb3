import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { mayPassLimits, Tally } from '../features/tally'
import type { SourceFile } from '../format'

/** As in `0,0 ` and `<Placemark/>`. One document is hardly long enough, so this is for archives of several. */
const DENSITY = { vertex: 4, part: 12 }
const [OPEN, CLOSE, SLASH, COLON, COMMA, SPACE] = [0x3c, 0x3e, 0x2f, 0x3a, 0x2c, 0x20]
const PASSED_OVER = [
  ['!--', '-->'],
  ['![CDATA[', ']]>'],
]

/** Refuses documents that together have too many placemarks, parts or vertices. It holds one of them at a time. */
export async function countAhead(documents: SourceFile[], job: Job): Promise<void> {
  const total = documents.reduce((sum, { size = 0 }) => sum + size, 0)
  if (!mayPassLimits(total, DENSITY)) return
  const tally = new Tally()
  for (const [index, document] of documents.entries()) {
    const counter = new KmlCounter(await document.read(), tally)
    do await job.checkpoint('Counting', index / documents.length)
    while (counter.countSome())
  }
}

class KmlCounter {
  private at = 0
  private inPlacemark = false

  constructor(
    private readonly bytes: Uint8Array,
    private readonly tally: Tally,
  ) {}

  /** True while there is more. */
  countSome(): boolean {
    const { bytes } = this
    const stop = Math.min(this.at + ITEMS_AT_ONCE, bytes.length)
    while (this.at < stop) if (bytes[this.at++] === OPEN) this.tag()
    return this.at < bytes.length
  }

  private tag(): void {
    const { bytes } = this
    for (const [start, end] of bytes[this.at] === 0x21 ? PASSED_OVER : []) {
      if (!this.has(this.at, start)) continue
      while (this.at < bytes.length && !this.has(this.at, end)) this.at++
      return
    }
    const closes = bytes[this.at] === SLASH
    let name = this.at + Number(closes)
    let at = name
    for (; bytes[at] > SPACE && bytes[at] !== CLOSE && bytes[at] !== SLASH; at++) if (bytes[at] === COLON) name = at + 1
    const length = at - name
    while (at < bytes.length && bytes[at] !== CLOSE) at++
    this.at = at + 1
    const opens = !closes && bytes[at - 1] !== SLASH
    if (length === 'Placemark'.length && this.has(name, 'Placemark')) {
      this.inPlacemark = opens
      if (!opens) this.tally.endFeature()
    } else if (opens && this.inPlacemark && length === 'coordinates'.length && this.has(name, 'coordinates')) {
      this.coordinates()
    }
  }

  /** A tuple starts after white space that has no comma on either side. */
  private coordinates(): void {
    const { bytes } = this
    let { at } = this
    let tuples = 0
    for (let last = 0, isApart = true; at < bytes.length && bytes[at] !== OPEN; at++) {
      const byte = bytes[at]
      if (byte > SPACE) {
        if (isApart && byte !== COMMA && last !== COMMA) tuples++
        last = byte
      }
      isApart = byte <= SPACE
    }
    this.tally.addPart(tuples)
    this.at = at
  }

  private has(at: number, text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.bytes[at + i] !== text.charCodeAt(i)) return false
    return true
  }
}
