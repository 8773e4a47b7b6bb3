import { LONGEST_SIDE, MOST_SAMPLES, MOST_SQUARES } from './block-layout'
import { rangeOf, type Patch } from './tile-mesh'

/** The raster in which the blocks under a patch are laid out. Its squares line up with the grid's. */
export interface PatchWindow {
  /** A square is 2^level cells wide. Below 0 where cells are large on screen. */
  level: number
  /** In squares from the grid's corner. */
  left: number
  top: number
  width: number
  height: number
  /** Enough to meet every square under a pixel. The first is even. */
  samplesAcross: number
  samplesDown: number
}

/** Squares are cut from large cells, and grow to 2^this pixels, so that positions in them need few digits. */
const COARSEST = 4
const LOWEST_LEVEL = -40

/** Squares are from a half to one pixel wide, unless cells are wider. */
export function windowUnder({ cols, rows, side }: Patch): PatchWindow {
  // Shrunk by a hair, so that rounding cannot tip a grid that is aligned with the pixels to the next level.
  const across = 0.999 * Math.hypot(cols[1], rows[1])
  const down = 0.999 * Math.hypot(cols[3], rows[3])
  const finest = Math.ceil(Math.log2(Math.max(Math.min(across, down) / 2, Math.max(across, down) / MOST_SAMPLES)))
  const [minCol, maxCol] = rangeOf(cols, side)
  const [minRow, maxRow] = rangeOf(rows, side)
  for (let level = finest >= 0 ? finest : Math.max(Math.min(finest + COARSEST, 0), LOWEST_LEVEL); ; level++) {
    const square = 2 ** level
    const left = Math.floor(minCol / square)
    const top = Math.floor(minRow / square)
    const width = Math.floor(maxCol / square) + 1 - left
    const height = Math.floor(maxRow / square) + 1 - top
    if (width * height > MOST_SQUARES || Math.max(width, height) > LONGEST_SIDE) continue
    const samplesAlong = (cells: number): number => Math.min(Math.max(Math.ceil(cells / square), 2), MOST_SAMPLES)
    const samplesAcross = 2 * Math.ceil(samplesAlong(across) / 2)
    return { level, left, top, width, height, samplesAcross, samplesDown: samplesAlong(down) }
  }
}
