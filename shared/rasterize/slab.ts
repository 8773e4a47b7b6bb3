import type { CellWindow } from './cell-window'
import type { Classes } from './classify'
import type { PlacedEdges } from './place-edges'
import type { Coverage } from './rules'

/** An edge's four numbers in `Slab.edges`. The top end comes first, so a shared border is the same from both sides. */
export const EDGE_SIZE = 4
export const X_TOP = 0
export const Y_TOP = 1
export const X_BOTTOM = 2
export const Y_BOTTOM = 3

/** Some whole bands of rows, with all that a thread needs to rasterize them. Features are numbered within the slab. */
export interface Slab {
  depth: number
  window: CellWindow
  bandLevel: number
  firstBand: number
  endBand: number
  coverage: Coverage
  tolerance: number
  /** Ordered by first row. */
  edges: Float64Array
  edgeFeatures: Int32Array
  /** For each feature: its row in the layer, its class, and its rank, of which the highest wins a contested cell. */
  featureRows: Int32Array
  classes: Int32Array
  /** Null when cells hold the number of features instead. */
  ranks: Int32Array | null
}

export interface BandRange {
  firstBand: number
  endBand: number
}

/** Cuts slabs out of a layer, from the top down. */
export class SlabCutter {
  /** Edges that began above the last slab's end and may reach below it. */
  private carried: Int32Array = new Int32Array(0)
  private nextEdge = 0
  /** Each feature's number in the slab being cut, plus one; 0 for the others. */
  private readonly numbers: Int32Array

  constructor(
    private readonly placed: PlacedEdges,
    private readonly classes: Classes,
    private readonly bandLevel: number,
  ) {
    this.numbers = new Int32Array(classes.ofFeature.length)
  }

  cut({ firstBand, endBand }: BandRange): Slab {
    const { bandLevel, placed, numbers } = this
    const picked = this.pickEdges(firstBand << bandLevel, endBand << bandLevel)
    const edges = copyEdges(placed, picked)
    const rows: number[] = []
    const edgeFeatures = new Int32Array(picked.length)
    for (let i = 0; i < picked.length; i++) {
      const row = placed.features[picked[i]]
      edgeFeatures[i] = (numbers[row] ||= rows.push(row)) - 1
    }
    for (const row of rows) numbers[row] = 0

    const featureRows = Int32Array.from(rows)
    const { ofFeature, ranks } = this.classes
    const { depth, window, coverage, tolerance } = placed
    return {
      depth,
      window,
      bandLevel,
      firstBand,
      endBand,
      coverage,
      tolerance,
      edges,
      edgeFeatures,
      featureRows,
      classes: featureRows.map((row) => ofFeature[row]),
      ranks: ranks && featureRows.map((row) => ranks[row]),
    }
  }

  private pickEdges(firstRow: number, endRow: number): Int32Array {
    const { edges, firstRows, vertices, step } = this.placed
    let end = this.nextEdge
    while (end < edges.length && firstRows[end] < endRow) end++
    const picked = new Int32Array(this.carried.length + end - this.nextEdge)
    picked.set(this.carried)
    picked.set(edges.subarray(this.nextEdge, end), this.carried.length)
    let count = 0
    for (let i = 0; i < picked.length; i++) {
      const vertex = picked[i]
      picked[count] = vertex
      count += +(vertices[2 * vertex + 1] >= firstRow) | +(vertices[2 * (vertex + step) + 1] >= firstRow)
    }
    this.nextEdge = end
    return (this.carried = picked.subarray(0, count))
  }
}

function copyEdges({ vertices, step }: PlacedEdges, picked: Int32Array): Float64Array {
  const edges = new Float64Array(EDGE_SIZE * picked.length)
  for (let i = 0; i < picked.length; i++) {
    const vertex = picked[i]
    const upwards = +(vertices[2 * vertex + 1] > vertices[2 * (vertex + step) + 1])
    const top = 2 * (vertex + upwards)
    const bottom = 2 * (vertex + step - upwards)
    edges[EDGE_SIZE * i + X_TOP] = vertices[top]
    edges[EDGE_SIZE * i + Y_TOP] = vertices[top + 1]
    edges[EDGE_SIZE * i + X_BOTTOM] = vertices[bottom]
    edges[EDGE_SIZE * i + Y_BOTTOM] = vertices[bottom + 1]
  }
  return edges
}
