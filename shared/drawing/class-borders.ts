import { inkOf, inkOver, type Ink } from './blend'

/** Stands for a pixel that is clear, or whose centre lies among blocks too small to draw. */
export const NO_CLASS = 0

/** Colours whose channels differ by less than this in all are hard to tell apart side by side. */
const ALIKE = 60

/** Stronger than the outlines of blocks, which they must stand out from. */
const LIGHT_BORDER = inkOf([255, 255, 255], 0.75)
const DARK_BORDER = inkOf([16, 22, 34], 0.62)

export function drawBorders(pixels: Int32Array, borders: readonly number[]): void {
  for (const at of borders) {
    const ink = pixels[at]
    const brightness = 0.3 * (ink & 255) + 0.59 * ((ink >> 8) & 255) + 0.11 * ((ink >> 16) & 255)
    pixels[at] = inkOver(brightness < 50 ? LIGHT_BORDER : DARK_BORDER, 1, ink)
  }
}

/**
 * Lists the candidates where two classes meet. `classes` has one for each pixel of a square tile, and `beyond` for
 * each pixel just outside it: down the west side, then along the north. Each side of a border must be two pixels wide,
 * or a crowd of small parcels would be all border.
 */
export function findClassBorders(
  classes: Int32Array,
  beyond: Int32Array,
  candidates: Int32Array,
  wanted: (a: number, b: number) => boolean,
): number[] {
  const size = beyond.length / 2
  /** For pixel `at`, which is number `i` of a line whose pixels are `step` apart, and follows one of class `before`. */
  const startsClass = (at: number, i: number, step: number, before: number): boolean => {
    if (before === classes[at] || before === NO_CLASS) return false
    const gap = classes[at] === NO_CLASS && i + 1 < size ? 1 : 0
    const after = classes[at + gap * step]
    if (after === NO_CLASS || after === before) return false
    if (i > 1 && classes[at - 2 * step] !== before) return false
    if (i + gap + 1 < size && classes[at + (gap + 1) * step] !== after) return false
    return wanted(before, after)
  }
  const borders: number[] = []
  for (let i = 0; i < candidates.length; i++) {
    const at = candidates[i]
    const row = (at / size) | 0
    const col = at - row * size
    const west = col > 0 ? classes[at - 1] : beyond[row]
    const north = row > 0 ? classes[at - size] : beyond[size + col]
    if (startsClass(at, col, 1, west) || startsClass(at, row, size, north)) borders.push(at)
  }
  return borders
}

export function looksAlike(a: Ink, b: Ink): boolean {
  const apart = (shift: number): number => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255))
  return apart(0) + apart(8) + apart(16) < ALIKE
}
