import type { Slot } from '../../region/tree'

/** A block of this level is gone through in one batch, whose arrays fit the processor's cache. */
export const BATCH_LEVEL = 8
/** The inner nodes that such a block can have, and one place more for a write that is not kept. */
export const BATCH_NODES = (4 ** BATCH_LEVEL - 1) / 3 + 1

/**
 * The blocks that two trees have yet to open, breadth first. Along a border, whether a quarter is a leaf is close to
 * random, and a recursive descent spends its time on mispredicted branches. So a batch writes every quarter to the end
 * of the queue, and moves the end on by a mask: `slot >> 31` is -1 for a leaf and 0 for an inner node.
 */
export class PairQueue {
  /** The slots of block n in the two trees are at 2n and 2n + 1. */
  readonly slots = new Int32Array(2 * BATCH_NODES)
  readonly first: Int32Array
  readonly second: Int32Array

  constructor(first: Int32Array, second: Int32Array) {
    // `quarterOf` reads node 0 in place of a leaf, so there must be one.
    this.first = first.length > 0 ? first : new Int32Array(4)
    this.second = second.length > 0 ? second : new Int32Array(4)
  }

  startAt(a: Slot, b: Slot): this {
    this.slots[0] = a
    this.slots[1] = b
    return this
  }
}

/** A child of an inner node, or else the leaf itself. */
export function quarterOf(children: Int32Array, slot: Slot, quadrant: number): Slot {
  const leaf = slot >> 31
  return (children[((slot & ~leaf) << 2) | quadrant] & ~leaf) | (slot & leaf)
}
