import { LIMITS } from '../../jobs/limits'
import { EXCESSES } from './excesses'

/** Counts one feature's vertices and parts before they are made. */
export class FeatureSize {
  private vertices = 0
  private parts = 0

  addVertices(count: number): void {
    if ((this.vertices += count) > LIMITS.featureVertices) throw EXCESSES.featureVertices()
  }

  addParts(count: number): void {
    if ((this.parts += count) > LIMITS.featureParts) throw EXCESSES.featureParts()
  }

  clear(): void {
    this.vertices = this.parts = 0
  }
}

/** Refuses WKT or KML coordinates that would be cut into too many words and marks. */
export function checkCoordinateText(text: string): void {
  if (text.length <= LIMITS.textItems) return
  let items = 0
  for (let at = 0, inWord = false; at < text.length && items <= LIMITS.textItems; at++) {
    const code = text.charCodeAt(at)
    // Brackets and the comma are items of their own, and a space is none.
    const isMark = code === 0x28 || code === 0x29 || code === 0x2c
    if (isMark || (code > 0x20 && !inWord)) items++
    inWord = code > 0x20 && !isMark
  }
  if (items > LIMITS.textItems) throw EXCESSES.coordinateItems()
}
