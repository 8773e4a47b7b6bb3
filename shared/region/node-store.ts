import { DataError } from '../jobs/errors'
import { LIMITS } from '../jobs/limits'
import type { Slot } from './tree'

export const MAX_NODES = LIMITS.blocks / 3

export function checkNodeCount(nodes: number): void {
  if (nodes <= MAX_NODES) return
  throw new DataError(
    `The tree would have more than ${(3 * MAX_NODES).toLocaleString('en')} blocks. Choose a smaller depth or extent.`,
  )
}

/** The inner nodes of a tree that is being built from its leaves upwards. */
export class NodeStore {
  private children: Int32Array
  count = 0

  /** Pages that are never written cost no memory, so a generous guess is better than growing. */
  constructor(expectedNodes = 1024) {
    this.children = new Int32Array(4 * Math.min(Math.max(Math.ceil(expectedNodes), 1), MAX_NODES))
  }

  /** The parent of four siblings. Equal leaves merge into one, which keeps blocks maximal. */
  join(nw: Slot, ne: Slot, sw: Slot, se: Slot): Slot {
    // Two slots are equal only if they are leaves, since an inner node has one parent.
    return nw === ne && nw === sw && nw === se ? nw : this.add(nw, ne, sw, se)
  }

  /** The same without merging, for trees whose leaves are not blocks of one class. */
  add(nw: Slot, ne: Slot, sw: Slot, se: Slot): Slot {
    const offset = 4 * this.count
    if (offset === this.children.length) this.reserve(1)
    const children = this.children
    children[offset] = nw
    children[offset + 1] = ne
    children[offset + 2] = sw
    children[offset + 3] = se
    return this.count++
  }

  /** Takes in nodes that were numbered on from `count`. */
  append(nodes: Int32Array): void {
    this.reserve(nodes.length / 4)
    this.children.set(nodes, 4 * this.count)
    this.count += nodes.length / 4
  }

  /** Takes in the nodes of another store, and returns what must be added to its inner slots. */
  adopt(nodes: Int32Array): number {
    const shift = this.count
    this.reserve(nodes.length / 4)
    const children = this.children
    for (let i = 0, to = 4 * shift; i < nodes.length; i++, to++) {
      const slot = nodes[i]
      // `slot >> 31` is all ones for a leaf, which masks the shift away without a branch.
      children[to] = slot + (shift & ~(slot >> 31))
    }
    this.count += nodes.length / 4
    return shift
  }

  /** The nodes so far, as a view that later calls may outdate. */
  nodes(): Int32Array {
    return this.children.subarray(0, 4 * this.count)
  }

  private reserve(more: number): void {
    const needed = this.count + more
    if (4 * needed <= this.children.length) return
    checkNodeCount(needed)
    const larger = new Int32Array(4 * Math.min(Math.max(needed, 2 * this.count), MAX_NODES))
    larger.set(this.nodes())
    this.children = larger
  }
}
