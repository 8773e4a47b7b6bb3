import type { Bounds } from '../grid/bounds'
import { MAX_DEPTH, type Grid } from '../grid/grid'
import { withRoom } from '../grid/radix-sorter'
import type { Job } from '../jobs/job'
import { NodeStore } from '../region/node-store'
import type { Slot } from '../region/tree'
import { EdgeGeometry } from './edge-geometry'
import { edgeCount, type EdgeGraph } from './edge-graph'
import { EDGES, HOMOGENEOUS, leafSlot, OVERFLOW, UNDECIDED, type EdgeTree, type Method } from './edge-tree'
import { GridLines } from './grid-lines'
import { formBundle, shareVertexIn } from './leaf-rules'

export type Decomposition = Omit<EdgeTree, 'kind' | 'name' | 'field' | 'legend'>

/** A quadrant with no more edges than this is a leaf. */
const MOST_EDGES: Record<Method, number> = { binary: 0, abjn: 1, 'lee-woo': 2 }

/** Edges examined between checkpoints: a few milliseconds of work. */
const WORK_PER_STEP = 200_000

/**
 * Subdivides until each quadrant meets the method's rule. The grid's depth limits Binary and ABJN. Lee–Woo ignores it,
 * and goes on to a safety depth at which the rare leaf that is left holds all its edges, and so stays exact.
 */
export async function decompose(graph: EdgeGraph, grid: Grid, method: Method, job: Job): Promise<Decomposition> {
  const depth = method === 'lee-woo' ? MAX_DEPTH : grid.depth
  const subdivision = new Subdivision(graph, { ...grid, depth }, method)
  while (subdivision.step()) await job.checkpoint('Decomposing', subdivision.progress())
  const { root, store, geometry, leafCount, edgeStarts, edgesExamined, lowestLevel } = subdivision
  const none = new Int32Array(0)
  return {
    method,
    grid: method === 'lee-woo' ? { ...grid, depth: depth - lowestLevel } : grid,
    root,
    children: store.nodes(),
    graph:
      method === 'binary'
        ? {
            vertices: new Float64Array(0),
            ends: none,
            bounded: none,
            classes: Int32Array.of(0),
            sets: { starts: Int32Array.of(0), members: none },
          }
        : { ...graph, sets: geometry.sets.store() },
    covers: subdivision.covers.slice(0, leafCount),
    edgeStarts: edgeStarts.slice(0, leafCount + 1),
    leafEdges: subdivision.leafEdges.slice(0, edgeStarts[leafCount]),
    edgesExamined,
  }
}

/** An inner node whose children are being made. There is one for each level, and they are reused. */
class OpenNode {
  col = 0
  row = 0
  /** Its edges, in the shared list. */
  start = 0
  end = 0
  nextChild = 0
  /** For each child: the cover at its top-left corner, known once an earlier sibling has been listed; and its slot. */
  readonly covers = new Int32Array(4)
  readonly slots = new Int32Array(4)
}

/** A depth-first build that can be left between steps. The lists of edges of the open nodes form one stack. */
class Subdivision {
  root: Slot = 0
  readonly store = new NodeStore()
  readonly geometry: EdgeGeometry
  covers: Int32Array = new Int32Array(1024)
  edgeStarts: Int32Array = new Int32Array(1024)
  leafEdges: Int32Array = new Int32Array(1024)
  leafCount = 0
  edgesExamined: number
  lowestLevel: number

  private readonly depth: number
  private readonly lines: GridLines
  private readonly mostEdges: number
  private readonly open: OpenNode[]
  /** The level of the lowest open node; above the depth when there is none. */
  private level: number
  private edges: Int32Array
  private readonly square: Bounds = [0.5, 0.5, 0.5, 0.5]

  constructor(
    private readonly graph: EdgeGraph,
    grid: Grid,
    private readonly method: Method,
  ) {
    this.geometry = new EdgeGeometry(graph)
    this.lines = new GridLines(grid)
    this.mostEdges = MOST_EDGES[method]
    this.depth = this.lowestLevel = grid.depth
    this.level = grid.depth + 1
    this.open = Array.from({ length: grid.depth + 1 }, () => new OpenNode())

    const count = (this.edgesExamined = edgeCount(graph))
    this.edges = new Int32Array(count).map((_, edge) => edge)
    const end = this.listEdges(0, 0, grid.depth, 0, count)
    this.settle(0, 0, count, end, this.geometry.coverAt(grid.extent[0], grid.extent[3]))
  }

  /** Makes some more nodes. True while others remain. */
  step(): boolean {
    const stop = this.edgesExamined + WORK_PER_STEP
    while (this.level <= this.depth && this.edgesExamined < stop) {
      const node = this.open[this.level]
      if (node.nextChild < 4) this.makeChild(node)
      else {
        const { slots } = node
        this.level++
        this.deliver(this.store.add(slots[0], slots[1], slots[2], slots[3]))
      }
    }
    return this.level <= this.depth
  }

  /** The share of the area that is done. */
  progress(): number {
    return this.open.slice(this.level).reduce((below, node) => (node.nextChild + below) / 4, 0)
  }

  private makeChild(node: OpenNode): void {
    const { geometry, square } = this
    const { covers, nextChild: child, end: start } = node
    const level = this.level - 1
    const col = node.col + ((child & 1) << level)
    const row = node.row + ((child >> 1) << level)
    const end = this.listEdges(col, row, level, node.start, node.end)
    this.edgesExamined += node.end - node.start
    if (level < this.lowestLevel) this.lowestLevel = level

    // The sides of a child lead from its corner to those of its later siblings, and only its own edges cross them.
    const cover = covers[child]
    if (child === 0) covers[1] = geometry.goEast(cover, this.edges, start, end, square[3], square[0], square[2])
    if (child < 2) covers[child + 2] = geometry.goSouth(cover, this.edges, start, end, square[0], square[3], square[1])
    this.settle(col, row, start, end, cover)
  }

  /** Sets `square` to a quadrant, and lists after `end` those of the edges before it that meet the quadrant. */
  private listEdges(col: number, row: number, level: number, start: number, end: number): number {
    const { lines, square, geometry } = this
    const west = (square[0] = lines.x(col))
    const south = (square[1] = lines.y(row + (1 << level)))
    const east = (square[2] = lines.x(col + (1 << level)))
    const north = (square[3] = lines.y(row))
    const edges = (this.edges = withRoom(this.edges, 2 * end - start))
    let top = end
    for (let i = start; i < end; i++) if (geometry.meets(edges[i], west, south, east, north)) edges[top++] = edges[i]
    return top
  }

  /** Makes the quadrant in `square` a leaf if its edges allow it, and opens it if not. */
  private settle(col: number, row: number, start: number, end: number, cover: number): void {
    const { graph, geometry, edges, square } = this
    const atLimit = this.level === 1
    if (start === end) return this.deliver(leafSlot(HOMOGENEOUS, geometry.classOf(cover)))
    if (end - start <= this.mostEdges) return this.deliverEdges(EDGES, start, end, cover)
    if (this.method === 'lee-woo') {
      if (shareVertexIn(graph, edges, start, end, square)) return this.deliverEdges(EDGES, start, end, cover)
      if (atLimit || formBundle(graph, edges, start, end, square)) return this.deliverEdges(OVERFLOW, start, end, cover)
    } else if (atLimit) {
      const y = (square[1] + square[3]) / 2
      const beside = geometry.goSouth(cover, edges, start, end, square[0], square[3], y)
      const centre = geometry.goEast(beside, edges, start, end, y, square[0], (square[0] + square[2]) / 2)
      return this.deliver(leafSlot(UNDECIDED, geometry.classOf(centre)))
    }
    const node = this.open[--this.level]
    node.col = col
    node.row = row
    node.start = start
    node.end = end
    node.nextChild = 0
    node.covers[0] = cover
  }

  private deliverEdges(tag: number, start: number, end: number, cover: number): void {
    const leaf = this.leafCount++
    this.covers = withRoom(this.covers, leaf + 1)
    this.edgeStarts = withRoom(this.edgeStarts, leaf + 2)
    let to = this.edgeStarts[leaf]
    this.leafEdges = withRoom(this.leafEdges, to + end - start)
    for (let i = start; i < end; i++) this.leafEdges[to++] = this.edges[i]
    this.edgeStarts[leaf + 1] = to
    this.covers[leaf] = cover
    this.deliver(leafSlot(tag, leaf))
  }

  /** Hands a finished subtree to the lowest open node. */
  private deliver(slot: Slot): void {
    if (this.level > this.depth) this.root = slot
    else {
      const node = this.open[this.level]
      node.slots[node.nextChild++] = slot
    }
  }
}
