import type { Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import type { Slot } from '../region/tree'
import type { SlotTree } from '../traversal/tree-cursor'

/** The share of a tree's nodes that may be copied. */
const MOST_COPIED = 1 / 8
/** Nodes between checkpoints. */
const BATCH = 1 << 14

/**
 * A tree as it is drawn. In a large tree the nodes of the upper levels lie far apart, and reading each misses the cache.
 * So those levels are copied in order, each node with the two leaves that it shows when it is too small to open.
 */
export class Overview {
  readonly grid: Grid
  readonly root: Slot

  /** A slot of `lowestLevel` or above numbers a node of `copies`, and any other a node of the tree. */
  private constructor(
    private readonly tree: SlotTree & { grid: Grid },
    private readonly lowestLevel: number,
    private readonly copies: Int32Array,
    private readonly leaves: Int32Array,
  ) {
    this.grid = tree.grid
    this.root = copies.length > 0 ? 0 : tree.root
  }

  static async build(tree: SlotTree & { grid: Grid }, job: Job): Promise<Overview> {
    const { root, children, grid } = tree
    const room = root < 0 ? 0 : Math.floor((children.length / 4) * MOST_COPIED)
    const copies = new Int32Array(4 * room)
    const leaves = new Int32Array(3 * room)
    /** The tree's own slots for the nodes of `level`, whose copies are numbered from `starts.at(-1)`. */
    let nodes: Int32Array = Int32Array.of(root)
    let level = grid.depth
    const starts = [0]
    if (room === 0) return new Overview(tree, Infinity, copies, leaves)

    for (; ; level--) {
      const start = starts[starts.length - 1]
      const end = start + nodes.length
      const slots = copies.subarray(4 * start, 4 * end)
      for (let at = 0; at < nodes.length; at += BATCH) {
        await job.checkpoint('Indexing', (start + at) / room / 2)
        copyChildren(children, nodes.subarray(at, at + BATCH), slots.subarray(4 * at))
      }
      starts.push(end)
      const inner = countInner(slots)
      if (inner === 0 || end + inner > room) break
      nodes = renumberInner(slots, inner, end)
    }

    const count = starts.pop()!
    const lowestStart = starts[starts.length - 1]
    for (let at = 0; at < nodes.length; at += BATCH) {
      await job.checkpoint('Indexing', (1 + at / nodes.length) / 2)
      descend(children, nodes.subarray(at, at + BATCH), level, leaves.subarray(3 * (lowestStart + at)))
    }
    for (let row = starts.length - 2; row >= 0; row--) {
      for (let node = starts[row]; node < starts[row + 1]; node++) {
        const below = stepDown(copies, node, grid.depth - row, leaves, node)
        if (below >= 0) for (let i = 0; i < 3; i++) leaves[3 * node + i] = leaves[3 * below + i]
      }
    }
    return new Overview(tree, level, copies.subarray(0, 4 * count), leaves)
  }

  childrenAt(level: number): Int32Array {
    return level >= this.lowestLevel ? this.copies : this.tree.children
  }

  /**
   * For each inner node of a level, writes three numbers: the slots of two unlike leaves from its depths, and their
   * level. To show these in equal parts is right on average along the border of an area, so areas keep their size, and
   * it keeps a feature in sight however thin it is. `nodes` is used up.
   */
  findLeaves(nodes: Int32Array, level: number, found: Int32Array): void {
    if (level < this.lowestLevel) return descend(this.tree.children, nodes, level, found)
    const { leaves } = this
    for (let i = 0; i < nodes.length; i++) {
      const from = 3 * nodes[i]
      found[3 * i] = leaves[from]
      found[3 * i + 1] = leaves[from + 1]
      found[3 * i + 2] = leaves[from + 2]
    }
  }
}

export function copyChildren(children: Int32Array, nodes: Int32Array, into: Int32Array): void {
  for (let i = 0; i < nodes.length; i++) {
    const from = 4 * nodes[i]
    into[4 * i] = children[from]
    into[4 * i + 1] = children[from + 1]
    into[4 * i + 2] = children[from + 2]
    into[4 * i + 3] = children[from + 3]
  }
}

function countInner(slots: Int32Array): number {
  let count = 0
  for (let i = 0; i < slots.length; i++) count += ~slots[i] >>> 31
  return count
}

/** Numbers the inner nodes from `first` on, and returns their old slots. */
function renumberInner(slots: Int32Array, count: number, first: number): Int32Array {
  const old = new Int32Array(count)
  for (let i = 0, next = 0; i < slots.length; i++) {
    if (slots[i] < 0) continue
    old[next] = slots[i]
    slots[i] = first + next++
  }
  return old
}

/** Takes all the nodes down a level at a time, so that the processor can wait for many of them at once. */
function descend(children: Int32Array, nodes: Int32Array, level: number, found: Int32Array): void {
  for (let going = nodes.length; going > 0; level--) {
    going = 0
    for (let i = 0; i < nodes.length; i++) {
      if (nodes[i] >= 0) going += ~(nodes[i] = stepDown(children, nodes[i], level, found, i)) >>> 31
    }
  }
}

/** Returns a node's highest child, which is an inner node if any is. If none is, entry `at` of `found` is final. */
function stepDown(children: Int32Array, node: Slot, level: number, found: Int32Array, at: number): Slot {
  const nw = children[4 * node]
  const ne = children[4 * node + 1]
  const sw = children[4 * node + 2]
  const se = children[4 * node + 3]
  const highest = larger(larger(nw, ne), larger(sw, se))
  found[3 * at] = highest
  found[3 * at + 1] = ~larger(larger(~nw, ~ne), larger(~sw, ~se))
  found[3 * at + 2] = level - 1
  return highest
}

/** Math.max without a branch, which the processor could not predict here. Slots differ by less than 2^31. */
function larger(a: Slot, b: Slot): Slot {
  const difference = (a - b) | 0
  return (a - (difference & (difference >> 31))) | 0
}
