import type { Ink } from './blend'

/** Stands for a pixel that is clear, or whose centre lies among blocks too small to draw. */
export const NO_CLASS = 0

/** Colours whose channels differ by less than this in all are hard to tell apart side by side. */
const ALIKE = 60

/**
 * Lists the pixels of a line where two classes meet. `classes` has one for each pixel of a square tile, and `beyond` for
 * each pixel just outside it: down the west side, then along the north. Each side of a border must be two pixels wide,
 * or a crowd of small parcels would be all border.
 */
export function findClassBorders(
  classes: Int32Array,
  beyond: Int32Array,
  size: number,
  wanted: (a: number, b: number) => boolean,
): number[] {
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
  for (let row = 0; row < size; row++) {
    const above = row > 0 ? classes.subarray((row - 1) * size) : beyond.subarray(size)
    const line = classes.subarray(row * size)
    let col = -1
    while ((col = nextChange(line, above, col + 1, size)) < size) {
      const at = row * size + col
      const west = col > 0 ? line[col - 1] : beyond[row]
      if (startsClass(at, col, 1, west) || startsClass(at, row, size, above[col])) borders.push(at)
    }
  }
  return borders
}

/** The first pixel from `col` on that may differ from the one to its west or north. */
function nextChange(line: Int32Array, above: Int32Array, col: number, size: number): number {
  if (col === 0) return 0
  const west = line[col - 1]
  while (col < size && line[col] === west && above[col] === west) col++
  return col
}

export function looksAlike(a: Ink, b: Ink): boolean {
  const apart = (shift: number): number => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255))
  return apart(0) + apart(8) + apart(16) < ALIKE
}
