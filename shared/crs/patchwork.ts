// Over a few tens of kilometres, a map projection is a polynomial to within micrometres. Where a layer has many
// vertices, fitting that polynomial once is far cheaper than projecting each of them.
import { boundsOf } from '../grid/bounds'
import type { Move } from './route'

/** Metres. A patch that strays further at any test point, as at a pole or the edge of a map, is not used. */
export const PATCH_TOLERANCE = 1e-5
const PATCH_METRES = 2 ** 15
/** Fitting and testing a patch moves 50 points. */
const FEWEST_VERTICES = 200
const MOST_PATCHES = 2 ** 21

/** Chebyshev nodes across a patch, which runs from 0 to 1. They keep the error even. */
const NODES = [0, 1, 2, 3, 4].map((i) => (1 - Math.cos(((2 * i + 1) * Math.PI) / 10)) / 2)
const [NODE_0, NODE_1, NODE_2, NODE_3] = NODES
/** Where the error of such a fit peaks. The corners catch a seam that only cuts one off. */
const TESTS = [0, 0.095, 0.345, 0.655, 1]
const ORDER = NODES.length

export interface Scales {
  /** The length of a unit before and after the move. */
  metresBefore: number
  metresAfter: number
}

/** A move that agrees with `exact` to `PATCH_TOLERANCE`, and is fast where `vertices` are dense. */
export function patchworkOf(exact: Move, vertices: Float64Array, { metresBefore, metresAfter }: Scales): Move {
  // Patches lie on a fixed lattice, so layers that share a border get the same polynomials.
  const side = 2 ** Math.round(Math.log2(PATCH_METRES / metresBefore))
  const bounds = vertices.length >= 2 * FEWEST_VERTICES && boundsOf(vertices)
  if (!bounds) return exact
  const [west, south, east, north] = bounds.map((value) => Math.floor(value / side))
  const [cols, rows] = [east - west + 1, north - south + 1]
  if (!(cols * rows <= MOST_PATCHES)) return exact

  const patchAt = (x: number, y: number): number => {
    const col = Math.floor(x / side) - west
    const row = Math.floor(y / side) - south
    return col >= 0 && col < cols && row >= 0 && row < rows ? row * cols + col : cols * rows
  }
  const counts = new Int32Array(cols * rows + 1)
  for (let i = 0; i < vertices.length; i += 2) counts[patchAt(vertices[i], vertices[i + 1])]++

  const fits = new Map<number, Float64Array | null>()
  const fitOf = (patch: number): Float64Array | null => {
    if (counts[patch] < FEWEST_VERTICES || patch === cols * rows) return null
    const corner = [west + (patch % cols), south + Math.floor(patch / cols)] as const
    if (!fits.has(patch)) fits.set(patch, fitPatch(exact, corner, side, PATCH_TOLERANCE / metresAfter))
    return fits.get(patch) ?? null
  }

  return (points) => {
    for (let start = 0, end = 2; start < points.length; start = end, end += 2) {
      const patch = patchAt(points[start], points[start + 1])
      while (end < points.length && patchAt(points[end], points[end + 1]) === patch) end += 2
      const fit = fitOf(patch)
      if (fit) evaluate(fit, side, west + (patch % cols), south + Math.floor(patch / cols), points, start, end)
      else exact(points.subarray(start, end))
    }
  }
}

/** The coefficients of Newton's form, laid out like the points that they come from; null if the fit fails its test. */
function fitPatch(
  exact: Move,
  [col, row]: readonly [number, number],
  side: number,
  tolerance: number,
): Float64Array | null {
  const lattice = (steps: number[]): Float64Array =>
    Float64Array.from(steps.flatMap((v) => steps.flatMap((u) => [(col + u) * side, (row + v) * side])))
  const fit = lattice(NODES)
  exact(fit)
  for (let line = 0; line < 2 * ORDER; line++) divideDifferences(fit, 2 * ORDER * (line >> 1) + (line & 1), 2)
  for (let line = 0; line < 2 * ORDER; line++) divideDifferences(fit, line, 2 * ORDER)

  const truth = lattice(TESTS)
  const guess = truth.slice()
  exact(truth)
  evaluate(fit, side, col, row, guess, 0, guess.length)
  // Half the tolerance leaves room for the error between test points.
  return guess.every((value, i) => Math.abs(value - truth[i]) <= tolerance / 2) ? fit : null
}

function divideDifferences(values: Float64Array, first: number, stride: number): void {
  for (let span = 1; span < ORDER; span++) {
    for (let node = ORDER - 1; node >= span; node--) {
      const at = first + node * stride
      values[at] = (values[at] - values[at - stride]) / (NODES[node] - NODES[node - span])
    }
  }
}

function evaluate(
  fit: Float64Array,
  side: number,
  col: number,
  row: number,
  points: Float64Array,
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i += 2) {
    const u = points[i] / side - col
    const v = points[i + 1] / side - row
    const u1 = u - NODE_0
    const u2 = u1 * (u - NODE_1)
    const u3 = u2 * (u - NODE_2)
    const u4 = u3 * (u - NODE_3)
    let x = 0
    let y = 0
    for (let node = ORDER - 1; node >= 0; node--) {
      const at = 2 * ORDER * node
      const step = v - NODES[node]
      x = x * step + (fit[at] + (fit[at + 2] * u1 + fit[at + 4] * u2 + (fit[at + 6] * u3 + fit[at + 8] * u4)))
      y = y * step + (fit[at + 1] + (fit[at + 3] * u1 + fit[at + 5] * u2 + (fit[at + 7] * u3 + fit[at + 9] * u4)))
    }
    points[i] = x
    points[i + 1] = y
  }
}
