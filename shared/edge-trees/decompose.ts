import { MAX_DEPTH, type Grid } from '../grid/grid'
import { withRoom } from '../grid/with-room'
import { copyStart } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { NodeStore } from '../region/node-store'
import type { Slot } from '../region/tree'
import { EdgeGeometry } from './edge-geometry'
import { edgeCount, type EdgeGraph } from './edge-graph'
import { EDGES, HOMOGENEOUS, leafSlot, OVERFLOW, UNDECIDED, type EdgeTree, type Method } from './edge-tree'
import { GridLines } from './grid-lines'
import { Quartering, quarterEdges } from './quarter-edges'
import { formBundle, shareVertexIn } from './leaf-rules'
import { checkLeaves, leavesAtMost, mostLeaves, Sample } from './size-limit'

export type Decomposition = Omit<EdgeTree, 'kind' | 'name' | 'field' | 'legend'>

/** A quadrant with no more edges than this is a leaf. */
const MOST_EDGES: Record<Method, number> = { binary: 0, abjn: 1, 'lee-woo': 2 }

/** Edges examined between checkpoints: a few milliseconds of work. */
const WORK_PER_STEP = 200_000
/** Nodes, beyond one for each edge. A tree that is smaller takes hardly longer to build than to foresee. */
const FORESEEN_AT = 300_000
/** About a second's work. */
const TRIAL_NODES = 3_000_000

/**
 * Subdivides until each quadrant meets the method's rule. The grid's depth limits Binary and ABJN. Lee–Woo ignores it,
 * and goes on to a safety depth at which the rare leaf that is left holds all its edges, and so stays exact.
 */
export async function decompose(graph: EdgeGraph, grid: Grid, method: Method, job: Job): Promise<Decomposition> {
  const depth = method === 'lee-woo' ? MAX_DEPTH : grid.depth
  const subdivision = new Subdivision(graph, { ...grid, depth }, method)
  let foreseen = false
  await job.checkpoint('Decomposing', 0)
  while (subdivision.step()) {
    await job.checkpoint('Decomposing', subdivision.progress())
    if (foreseen || subdivision.store.count < FORESEEN_AT + edgeCount(graph)) continue
    foreseen = true
    await foresee(graph, { ...grid, depth }, method, job)
  }
  const { root, store, geometry, leafCount, edgeStarts, edgesExamined, lowestLevel } = subdivision
  const none = new Int32Array(0)
  const trimmed = (array: Int32Array, length: number): Promise<Int32Array> =>
    copyStart(array, new Int32Array(length), 'Decomposing', job)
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
    covers: await trimmed(subdivision.covers, leafCount),
    edgeStarts: await trimmed(edgeStarts, leafCount + 1),
    leafEdges: await trimmed(subdivision.leafEdges, edgeStarts[leafCount]),
    edgesExamined,
  }
}

/** Only the shape of a tree. Null if it is too large for a trial. */
export async function trialTree(
  graph: EdgeGraph,
  grid: Grid,
  method: Method,
  job: Job,
): Promise<Pick<Decomposition, 'root' | 'children'> | null> {
  const trial = new Subdivision(graph, grid, method)
  while (trial.step()) {
    if (trial.store.count > TRIAL_NODES) return null
    await job.checkpoint('Estimating', trial.progress())
  }
  return { root: trial.root, children: trial.store.nodes() }
}

/** Refuses a tree that would be too large, by building a sample of it. */
async function foresee(graph: EdgeGraph, grid: Grid, method: Method, job: Job): Promise<void> {
  if (leavesAtMost(graph, grid) <= mostLeaves(method)) return
  const sample = new Sample(grid.depth)
  for (const trial = new Subdivision(graph, grid, method, sample); trial.step();) {
    await job.checkpoint('Estimating', trial.progress())
  }
  checkLeaves(sample.nodesByLevel, method)
}

/** An inner node whose children are being made. There is one for each level, and they are reused. */
class OpenNode extends Quartering {
  col = 0
  row = 0
  nextChild = 0
  readonly slots = new Int32Array(4)
}

/** A depth-first build that can be left between steps. The lists of edges of the open nodes form one stack. */
class Subdivision {
  root: Slot = 0
  readonly store: NodeStore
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
  /** What makes the root. Each part goes over all edges, and so is a step of its own. */
  private readonly opening: (() => void)[]

  constructor(
    private readonly graph: EdgeGraph,
    grid: Grid,
    private readonly method: Method,
    private readonly sample?: Sample,
  ) {
    this.geometry = new EdgeGeometry(graph)
    this.store = new NodeStore(2 * edgeCount(graph))
    this.lines = new GridLines(grid)
    this.mostEdges = MOST_EDGES[method]
    this.depth = this.lowestLevel = grid.depth
    this.level = grid.depth + 1
    this.open = Array.from({ length: grid.depth + 1 }, () => new OpenNode())

    this.edgesExamined = edgeCount(graph)
    // Each open node takes four times its own edges, and a child has about half of its parent's. Where it is cheap,
    // more is set aside, since growing copies all of it.
    this.edges = new Int32Array(Math.max(10 * edgeCount(graph), Math.min(24 * edgeCount(graph), 2 ** 26)))
    let [count, cover] = [0, 0]
    this.opening = [
      () => (count = this.geometry.listMeeting(grid.extent, this.edges)),
      () => (cover = this.geometry.coverAt(grid.extent[0], grid.extent[3])),
      () => this.settle(0, 0, 0, count, count, cover),
    ]
  }

  /** Makes some more nodes. True while others may remain. */
  step(): boolean {
    if (this.opening.length > 0) {
      this.opening.shift()?.()
      return true
    }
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

  private makeChild({ col, row, first, room, ends, covers, nextChild: child }: OpenNode): void {
    const level = this.level - 1
    const childCol = col + ((child & 1) << level)
    const childRow = row + ((child >> 1) << level)
    this.settle(childCol, childRow, first + child * room, ends[child], first + 4 * room, covers[child])
  }

  /** Makes a quadrant a leaf if its edges allow it, and opens it if not. The list is unused from `free` on. */
  private settle(col: number, row: number, start: number, end: number, free: number, cover: number): void {
    if (start === end) return this.deliver(leafSlot(HOMOGENEOUS, this.geometry.classOf(cover)))
    if (end - start <= this.mostEdges) return this.deliverEdges(EDGES, start, end, cover)

    const level = this.level - 1
    const node = this.open[level]
    this.place(node, col, row, level)
    if (this.method === 'lee-woo') {
      const { graph, edges } = this
      if (shareVertexIn(graph, edges, start, end, node)) return this.deliverEdges(EDGES, start, end, cover)
      if (level === 0 || formBundle(graph, edges, start, end, node))
        return this.deliverEdges(OVERFLOW, start, end, cover)
    }
    if (this.sample && !this.sample.follows(level)) return this.deliver(leafSlot(UNDECIDED, 0))
    node.first = free
    node.room = end - start
    node.covers[0] = cover
    if (free + 4 * node.room > this.edges.length) this.edges = withRoom(this.edges, free + 4 * node.room)
    quarterEdges(this.graph, this.geometry, this.edges, start, node)
    if (level === 0) return this.deliver(leafSlot(UNDECIDED, this.geometry.classOf(node.covers[3])))

    node.nextChild = 0
    this.level = level
    this.edgesExamined += 4 * node.room
    if (level <= this.lowestLevel) this.lowestLevel = level - 1
  }

  private place(node: OpenNode, col: number, row: number, level: number): void {
    const { lines } = this
    const side = 1 << level
    node.col = col
    node.row = row
    node.west = lines.x(col)
    node.middleX = lines.x(col + side / 2)
    node.east = lines.x(col + side)
    node.north = lines.y(row)
    node.middleY = lines.y(row + side / 2)
    node.south = lines.y(row + side)
  }

  private deliverEdges(tag: number, start: number, end: number, cover: number): void {
    const leaf = this.leafCount++
    if (leaf + 2 > this.edgeStarts.length) {
      this.edgeStarts = withRoom(this.edgeStarts, leaf + 2)
      this.covers = withRoom(this.covers, this.edgeStarts.length)
    }
    let to = this.edgeStarts[leaf]
    if (to + end - start > this.leafEdges.length) this.leafEdges = withRoom(this.leafEdges, to + end - start)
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
