import type { Ink } from './blend'

/** Stands for a pixel that is clear, or whose centre lies among blocks too small to draw. */
export const NO_CLASS = 0

/** Colours whose channels differ by less than this in all are hard to tell apart side by side. */
const ALIKE = 60

/**
 * Marks a line of pixels where two classes meet. `classes` has one for each pixel of a square tile, and `beyond` for
 * each pixel just outside it: down the west side, then along the north. Each side of a border must be two pixels wide,
 * or a crowd of small parcels would be all border.
 */
export function findClassBorders(
  classes: Int32Array,
  beyond: Int32Array,
  size: number,
  wanted: (a: number, b: number) => boolean,
): Uint8Array {
  const borders = new Uint8Array(classes.length)
  const scan = (start: number, step: number, outside: number): void => {
    for (let i = 0, at = start, here = outside; i < size; i++, at += step) {
      const before = here
      here = classes[at]
      if (before === here || before === NO_CLASS) continue
      const gap = here === NO_CLASS && i + 1 < size ? 1 : 0
      const after = classes[at + gap * step]
      if (after === NO_CLASS || after === before) continue
      if (i > 1 && classes[at - 2 * step] !== before) continue
      if (i + gap + 1 < size && classes[at + (gap + 1) * step] !== after) continue
      if (wanted(before, after)) borders[at] = 1
    }
  }
  for (let line = 0; line < size; line++) {
    scan(line * size, 1, beyond[line])
    scan(line, size, beyond[size + line])
  }
  return borders
}

export function looksAlike(a: Ink, b: Ink): boolean {
  const apart = (shift: number): number => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255))
  return apart(0) + apart(8) + apart(16) < ALIKE
}
