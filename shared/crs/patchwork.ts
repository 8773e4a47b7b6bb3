// Over a few tens of kilometres, a map projection is a polynomial to within micrometres. Where a layer has many
// vertices, fitting that polynomial once is far cheaper than projecting each of them.
import { boundsOf } from '../grid/bounds'
import { instantiate } from '../jobs/kernel'
import base64 from './kernels.wasm.js'
import type { Move } from './route'

/** Metres. A patch that strays further at any test point, as at a pole or the edge of a map, is not used. */
export const PATCH_TOLERANCE = 1e-5
const PATCH_METRES = 2 ** 15
/** Fitting and testing a patch moves 50 points. */
const FEWEST_VERTICES = 200
const MOST_PATCHES = 2 ** 21

/** Chebyshev nodes across a patch, which runs from 0 to 1. They keep the error even. */
const NODES = [0, 1, 2, 3, 4].map((i) => (1 - Math.cos(((2 * i + 1) * Math.PI) / 10)) / 2)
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

  const patchwork = new Patchwork(exact, { side, west, south, cols, rows }, PATCH_TOLERANCE / metresAfter)
  patchwork.count(vertices)
  return (points) => patchwork.move(points)
}

/** `west` and `south` count patches from the origin. */
interface Lattice {
  side: number
  west: number
  south: number
  cols: number
  rows: number
}

/** See assembly/index.ts. */
interface Exports extends Record<'BATCH' | 'points' | 'nodes', { value: number }> {
  memory: WebAssembly.Memory
  setLattice(side: number, west: number, south: number, cols: number, rows: number): number
  newFit(): number
  patchOf(point: number): number
  endOfRun(start: number, end: number): number
  countPoints(end: number): void
  moveFitted(start: number, end: number): number
  evaluate(fit: number, patch: number, start: number, end: number): void
}

class Patchwork {
  private readonly run = instantiate<Exports>(base64)
  private readonly patches: number
  /** The test points of a fit take the end of the kernel's batch. */
  private readonly batchSize = this.run.BATCH.value - TESTS.length ** 2

  constructor(
    private readonly exact: Move,
    private readonly lattice: Lattice,
    private readonly tolerance: number,
  ) {
    const { side, west, south, cols, rows } = lattice
    this.patches = this.run.setLattice(side, west, south, cols, rows)
    this.numbersAt(this.run.nodes.value, ORDER).set(NODES)
  }

  count(vertices: Float64Array): void {
    for (let at = 0; at < vertices.length; at += 2 * this.batchSize) {
      const batch = vertices.subarray(at, at + 2 * this.batchSize)
      this.pointsAt(0, batch.length / 2).set(batch)
      this.run.countPoints(batch.length / 2)
    }
  }

  move(points: Float64Array): void {
    const { run } = this
    for (let at = 0; at < points.length; at += 2 * this.batchSize) {
      const batch = points.subarray(at, at + 2 * this.batchSize)
      const end = batch.length / 2
      this.pointsAt(0, end).set(batch)
      for (let start = run.moveFitted(0, end); start < end; start = run.moveFitted(start, end)) {
        if (this.tryToFit(run.patchOf(start))) continue
        const stop = run.endOfRun(start, end)
        this.exact(this.pointsAt(start, stop))
        start = stop
      }
      batch.set(this.pointsAt(0, end))
    }
  }

  /** False if the patch has too few points, or if its fit fails the test. */
  private tryToFit(patch: number): boolean {
    const { run, exact, batchSize } = this
    const { side, west, south, cols, rows } = this.lattice
    const entry = (): Int32Array => new Int32Array(run.memory.buffer, this.patches + 8 * patch, 2)
    if (patch === cols * rows || entry()[0] < FEWEST_VERTICES) return false
    const [col, row] = [west + (patch % cols), south + Math.floor(patch / cols)]
    const spread = (steps: number[]): Float64Array =>
      Float64Array.from(steps.flatMap((v) => steps.flatMap((u) => [(col + u) * side, (row + v) * side])))
    const fit = spread(NODES)
    exact(fit)
    for (let line = 0; line < 2 * ORDER; line++) divideDifferences(fit, 2 * ORDER * (line >> 1) + (line & 1), 2)
    for (let line = 0; line < 2 * ORDER; line++) divideDifferences(fit, line, 2 * ORDER)
    const address = run.newFit()
    this.numbersAt(address, fit.length).set(fit)

    const truth = spread(TESTS)
    const guess = this.pointsAt(batchSize, run.BATCH.value)
    guess.set(truth)
    exact(truth)
    run.evaluate(address, patch, batchSize, run.BATCH.value)
    // Half the tolerance leaves room for the error between test points.
    const passes = guess.every((value, i) => Math.abs(value - truth[i]) <= this.tolerance / 2)
    // Without a count, it is not tried again.
    entry().set([0, passes ? address : 0])
    return passes
  }

  private pointsAt(start: number, end: number): Float64Array {
    return this.numbersAt(this.run.points.value + 16 * start, 2 * (end - start))
  }

  /** A view that lasts until the next fit is made. */
  private numbersAt(address: number, length: number): Float64Array {
    return new Float64Array(this.run.memory.buffer, address, length)
  }
}

function divideDifferences(values: Float64Array, first: number, stride: number): void {
  for (let span = 1; span < ORDER; span++) {
    for (let node = ORDER - 1; node >= span; node--) {
      const at = first + node * stride
      values[at] = (values[at] - values[at - stride]) / (NODES[node] - NODES[node - span])
    }
  }
}
