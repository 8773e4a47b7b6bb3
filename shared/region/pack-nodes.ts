import { MAX_DEPTH } from '../grid/grid'
import type { Job } from '../jobs/job'
import type { Census } from './census'
import type { Column, ColumnExports, ColumnKernel } from './column-kernel'
import { loadRegionKernel } from './kernel'
import type { RegionTree, Slot } from './tree'

/** A tree's nodes as an .lqt file holds them, in about a twelfth of the memory that `children` takes. */
export interface PackedNodes {
  /** They may lie in a kernel's memory, which can be copied but not transferred. */
  bytes: Uint8Array
  /** Inner nodes. */
  count: number
}

/** A tree that can be stored but not walked. */
export interface PackedTree extends Omit<RegionTree, 'root' | 'children'> {
  packed: PackedNodes
}

/** See assembly/packing.ts. */
export interface PackingExports extends ColumnExports, Record<'packedTree' | keyof Census, Column> {
  startTree(expectedBytes: number, classCount: number, depth: number): void
  addLoneLeaf(leaf: Slot, depth: number): void
  addNode(nw: Slot, ne: Slot, sw: Slot, se: Slot, level: number): void
  addTile(offset: number, level: number): void
  endCensus(): void
}

export type Nodes = Pick<RegionTree, 'root' | 'children'>

/** The upper levels of a tree. An inner slot at `tileLevel` is the offset of a tile that a kernel has packed. */
export interface Crown extends Nodes {
  depth: number
  tileLevel: number
  /** Inner nodes, the tiles' included. */
  count: number
}

/** A walk keeps at most three siblings waiting at each level. */
const STACK_SIZE = 3 * MAX_DEPTH + 4
/** Short steps let the compiler replace a whole function early, which gives faster code than patching a running loop. */
const NODES_PER_STEP = 1 << 12
/** What a tile counts as in a step. */
const NODES_PER_TILE = 1 << 8
/** More than most trees need. Pages that are never written cost no memory, so that is better than growing. */
export const BYTES_PER_NODE = 3

export async function packNodes({ root, children }: Nodes, job: Job): Promise<PackedNodes> {
  const kernel = loadRegionKernel<PackingExports>()
  const crown = { root, children, depth: MAX_DEPTH, tileLevel: 0, count: children.length / 4 }
  return (await packCrown(kernel, crown, 0, job)).packed
}

/** Joins the kernel's tiles under their crown. The census counts `classCount` classes, the empty one included. */
export async function packCrown(
  kernel: ColumnKernel<PackingExports>,
  crown: Crown,
  classCount: number,
  job: Job,
): Promise<{ packed: PackedNodes; census: Census }> {
  const { run } = kernel
  const { root, depth, count } = crown
  run.startTree(BYTES_PER_NODE * count, classCount, depth)
  if (root < 0) run.addLoneLeaf(root, depth)
  else {
    const walk = new CrownWalk(crown, run)
    while (walk.step()) await job.checkpoint('Packing', (4 * walk.nodesDone) / crown.children.length)
  }
  run.endCensus()
  const counts = (name: keyof Census): Float64Array => kernel.view(run[name], Float64Array).slice()
  return {
    packed: { bytes: kernel.view(run.packedTree, Uint8Array), count },
    census: {
      cellsByClass: counts('cellsByClass'),
      blocksByClass: counts('blocksByClass'),
      blocksByLevel: counts('blocksByLevel'),
    },
  }
}

class CrownWalk {
  nodesDone = 0
  private readonly stack = new Int32Array(STACK_SIZE)
  private readonly levels = new Uint8Array(STACK_SIZE)
  private height = 1

  constructor(
    private readonly crown: Crown,
    private readonly run: PackingExports,
  ) {
    this.stack[0] = crown.root
    this.levels[0] = crown.depth
  }

  /** Packs a batch of nodes. True while more remain. */
  step(): boolean {
    const { stack, levels, run } = this
    const { children, tileLevel } = this.crown
    let { height } = this
    for (let budget = NODES_PER_STEP; height > 0 && budget > 0; budget--) {
      const node = stack[--height]
      const level = levels[height]
      if (level === tileLevel) {
        run.addTile(node, level)
        budget -= NODES_PER_TILE
        continue
      }
      const first = 4 * node
      run.addNode(children[first], children[first + 1], children[first + 2], children[first + 3], level)
      this.nodesDone++
      for (let quadrant = 3; quadrant >= 0; quadrant--) {
        const slot = children[first + quadrant]
        stack[height] = slot
        levels[height] = level - 1
        height += ~slot >>> 31
      }
    }
    this.height = height
    return height > 0
  }
}
