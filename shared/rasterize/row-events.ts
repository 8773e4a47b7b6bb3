import { RadixSorter } from '../grid/radix-sorter'
import { EDGE_SIZE, X_BOTTOM, X_TOP, Y_BOTTOM, Y_TOP, type Slab } from './slab'

/** From this cell on, centres are on the other side of the feature's boundary. */
export const CROSSING = 0
/** From this cell on, one more of the feature's edges passes through the cells... */
export const SPAN_START = 1
/** ...and from this one on, one fewer. */
export const SPAN_END = 2
export const KIND_BITS = 2

/**
 * What changes along each row of a band, for a slab's bands in turn. An event's key is its row in the band followed by
 * its column; its item is its feature followed by its kind. Events east of the window are left out.
 */
export class RowEvents extends RadixSorter {
  private slab!: Slab
  /** The edges that reach the current band. */
  private active = new Int32Array(0)
  private activeCount = 0
  private nextEdge = 0
  private bandRow = 0
  /** The band's rows that lie in the window. */
  private firstRow = 0
  private endRow = 0

  start(slab: Slab): void {
    this.slab = slab
    this.active = new Int32Array(slab.edgeFeatures.length)
    this.activeCount = this.nextEdge = 0
  }

  /** Replaces the list with a band's events, sorted. */
  list(band: number): void {
    const { depth, bandLevel, window } = this.slab
    this.count = 0
    this.bandRow = band << bandLevel
    this.firstRow = Math.max(this.bandRow, window.top)
    this.endRow = Math.min((band + 1) << bandLevel, window.bottom)
    this.activate()
    this.scanActive()
    this.sort(depth + bandLevel)
  }

  private activate(): void {
    const { active, endRow } = this
    const { edges } = this.slab
    while (this.nextEdge < active.length && edges[EDGE_SIZE * this.nextEdge + Y_TOP] < endRow) {
      active[this.activeCount++] = this.nextEdge++
    }
  }

  private scanActive(): void {
    const { active, activeCount, endRow } = this
    const { edges, coverage } = this.slab
    const crosses = coverage !== 'stroke'
    const spans = coverage !== 'center'
    const stroke = coverage === 'stroke' || coverage === 'chain'
    this.activeCount = 0
    for (let i = 0; i < activeCount; i++) {
      const edge = active[i]
      if (crosses) this.addCrossings(edge)
      if (spans) this.addSpans(edge, stroke)
      if (edges[EDGE_SIZE * edge + Y_BOTTOM] >= endRow) active[this.activeCount++] = edge
    }
  }

  /** A centre on a boundary belongs to the area east of it or, on a level edge, south of it. */
  private addCrossings(edge: number): void {
    const { edges, edgeFeatures, depth, tolerance } = this.slab
    const { bandRow, firstRow, endRow } = this
    const x = edges[EDGE_SIZE * edge + X_TOP]
    const y = edges[EDGE_SIZE * edge + Y_TOP]
    const yBottom = edges[EDGE_SIZE * edge + Y_BOTTOM]
    const first = y > firstRow ? Math.ceil(y - 0.5) | 0 : firstRow
    const end = yBottom < endRow ? Math.ceil(yBottom - 0.5) | 0 : endRow
    if (first >= end || yBottom < firstRow) return

    this.reserve(end - first)
    const { keys, items } = this
    const slope = (edges[EDGE_SIZE * edge + X_BOTTOM] - x) / (yBottom - y)
    const item = (edgeFeatures[edge] << KIND_BITS) | CROSSING
    const { left, right } = this.slab.window
    let count = this.count
    for (let row = first; row < end; row++) {
      const col = Math.ceil(x + (row + 0.5 - y) * slope - 0.5 - tolerance)
      if (col >= right) continue
      keys[count] = ((row - bandRow) << depth) | (col > left ? col : left)
      items[count++] = item
    }
    this.count = count
  }

  /**
   * Marks the cells whose open interior the edge meets. A stroke that meets none, because it is a point or lies along
   * a grid line, takes the cells east and south of it.
   */
  private addSpans(edge: number, stroke: boolean): void {
    const { edges, edgeFeatures, depth, tolerance } = this.slab
    const xTop = edges[EDGE_SIZE * edge + X_TOP]
    const yTop = edges[EDGE_SIZE * edge + Y_TOP]
    const xBottom = edges[EDGE_SIZE * edge + X_BOTTOM]
    const yBottom = edges[EDGE_SIZE * edge + Y_BOTTOM]
    if (!stroke && xTop === xBottom && yTop === yBottom) return
    const first = Math.max(Math.floor(yTop), this.firstRow)
    const end = Math.min(Math.max(Math.ceil(yBottom), Math.floor(yTop) + +stroke), this.endRow)
    const slope = (xBottom - xTop) / (yBottom - yTop)
    const feature = edgeFeatures[edge] << KIND_BITS
    const { left, right } = this.slab.window

    for (let row = first; row < end; row++) {
      const xIn = row <= yTop ? xTop : xTop + (row - yTop) * slope
      const xOut = row + 1 >= yBottom ? xBottom : xTop + (row + 1 - yTop) * slope
      const startCol = Math.floor(Math.min(xIn, xOut) + tolerance)
      const endCol = Math.max(Math.ceil(Math.max(xIn, xOut) - tolerance), startCol + +stroke)
      if (!(startCol < endCol && startCol < right && endCol > left)) continue
      const rowKey = (row - this.bandRow) << depth
      this.add(rowKey | Math.max(startCol, left), feature | SPAN_START)
      if (endCol < right) this.add(rowKey | endCol, feature | SPAN_END)
    }
  }
}
