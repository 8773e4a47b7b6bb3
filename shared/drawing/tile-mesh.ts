import { cellSize, type Grid } from '../grid/grid'
import type { Tile } from './frame'
import type { Placement } from './placement'

/**
 * A square of a tile's pixels over which grid positions are interpolated. With s and t in pixels from the square's
 * middle, the column is the sum of `cols[3j + i] * s^i * t^j` for i and j from 0 to 2, and likewise the row.
 */
export interface Patch {
  left: number
  top: number
  side: number
  cols: Float64Array
  rows: Float64Array
}

/** Pixels. A patch is split until its interpolation is this close at every check point. */
const TOLERANCE = 0.1
const LARGEST_SIDE = 128

/** A patch this small in which no sample is within the projection's reach is taken to hold none that is. */
const BLIND_SIDE = 16

/** In half sides from the middle: the 3 × 3 points that define a patch, then four where it would stray furthest. */
const SAMPLE_S = [-1, 0, 1, -1, 0, 1, -1, 0, 1, -0.58, 0.58, -0.58, 0.58]
const SAMPLE_T = [-1, -1, -1, 0, 0, 0, 1, 1, 1, -0.58, -0.58, 0.58, 0.58]
const DEFINING_SAMPLES = 9

/** Covers the part of a tile that shows the grid with patches, so that few points go through the projection. */
export function meshTile(tile: Tile, placement: Placement, grid: Grid): Patch[] {
  const patches: Patch[] = []
  const pixel = 1 / (tile.size * 2 ** tile.z)
  const [west, , , north] = grid.extent
  const cell = cellSize(grid)
  const samples = new Float64Array(2 * SAMPLE_S.length)

  function cover(left: number, top: number, side: number): void {
    const x = (tile.x * tile.size + left + side / 2) * pixel
    const y = (tile.y * tile.size + top + side / 2) * pixel
    const reach = (side / 2 + 2) * pixel
    if (!placement.mayCover(x - reach, y - reach, x + reach, y + reach)) return

    if (side <= LARGEST_SIDE) {
      // Samples stay at the outermost pixel centres, clear of the cut that a world map has along the tile's edge.
      const half = (side - 1) / 2
      for (let i = 0; i < SAMPLE_S.length; i++) {
        samples[2 * i] = x + SAMPLE_S[i] * half * pixel
        samples[2 * i + 1] = y + SAMPLE_T[i] * half * pixel
      }
      placement.fromWorld(samples)
      for (let i = 0; i < samples.length; i += 2) {
        samples[i] = (samples[i] - west) / cell
        samples[i + 1] = (north - samples[i + 1]) / cell
      }
      const patch = { left, top, side, cols: fit(samples, 0, half), rows: fit(samples, 1, half) }
      if (isFaithful(patch, samples, half)) {
        if (!isOffGrid(patch, 2 ** grid.depth)) patches.push(patch)
        return
      }
      if (side === 2) return void patches.push(...loosePixels(patch, samples))
      if (side <= BLIND_SIDE && samples.every(Number.isNaN)) return
    }
    const half = side / 2
    for (let q = 0; q < 4; q++) cover(left + (q & 1) * half, top + (q >> 1) * half, half)
  }

  cover(0, 0, tile.size)
  return patches
}

/** The coefficients of the biquadratic through the defining samples of one axis. */
function fit(samples: Float64Array, axis: 0 | 1, half: number): Float64Array {
  const terms = new Float64Array(DEFINING_SAMPLES)
  for (let i = 0; i < DEFINING_SAMPLES; i++) terms[i] = samples[2 * i + axis]
  const fitLine = (first: number, stride: number): void => {
    const before = terms[first]
    const middle = terms[first + stride]
    const after = terms[first + 2 * stride]
    terms[first] = middle
    terms[first + stride] = (after - before) / (2 * half)
    terms[first + 2 * stride] = (after - middle - (middle - before)) / (2 * half * half)
  }
  for (let line = 0; line < 3; line++) fitLine(3 * line, 1)
  for (let line = 0; line < 3; line++) fitLine(line, 3)
  return terms
}

/** The coefficient of s^power along the line of a patch at t. */
export function termAt(terms: Float64Array, power: number, t: number): number {
  return terms[power] + t * (terms[3 + power] + t * terms[6 + power])
}

export function valueAt(terms: Float64Array, s: number, t: number): number {
  return termAt(terms, 0, t) + s * (termAt(terms, 1, t) + s * termAt(terms, 2, t))
}

/** False also where a sample is NaN. */
function isFaithful({ cols, rows }: Patch, samples: Float64Array, half: number): boolean {
  const allowed = TOLERANCE * Math.abs(cols[1] * rows[3] - cols[3] * rows[1])
  for (let i = DEFINING_SAMPLES; i < SAMPLE_S.length; i++) {
    const colError = valueAt(cols, SAMPLE_S[i] * half, SAMPLE_T[i] * half) - samples[2 * i]
    const rowError = valueAt(rows, SAMPLE_S[i] * half, SAMPLE_T[i] * half) - samples[2 * i + 1]
    // The inverse of the Jacobian turns cells into pixels; its determinant is in `allowed`.
    const error = Math.hypot(colError * rows[3] - rowError * cols[3], rowError * cols[1] - colError * rows[1])
    if (!(error <= allowed)) return false
  }
  return true
}

/** Holds all the columns, or all the rows, of a patch and of two pixels around it. */
export function rangeOf(terms: Float64Array, side: number): [min: number, max: number] {
  const reach = side / 2 + 2
  let spread = 0
  for (let i = 1; i < terms.length; i++) spread += Math.abs(terms[i]) * reach ** ((i % 3) + Math.floor(i / 3))
  return [terms[0] - spread, terms[0] + spread]
}

function isOffGrid({ cols, rows, side }: Patch, gridSide: number): boolean {
  return [rangeOf(cols, side), rangeOf(rows, side)].some(([min, max]) => max < 0 || min > gridSide)
}

/** Where a cut or the rim of the projection runs through 2 × 2 pixels, each shows just the cell at its centre. */
function loosePixels({ left, top }: Patch, samples: Float64Array): Patch[] {
  const speck = 1e-6
  return [0, 2, 6, 8]
    .map((sample, q) => ({
      left: left + (q & 1),
      top: top + (q >> 1),
      side: 1,
      cols: Float64Array.of(samples[2 * sample], speck, 0, 0, 0, 0, 0, 0, 0),
      rows: Float64Array.of(samples[2 * sample + 1], 0, 0, speck, 0, 0, 0, 0, 0),
    }))
    .filter(({ cols }) => !Number.isNaN(cols[0]))
}
