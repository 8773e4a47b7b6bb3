// Packs one tree, whose nodes ../pack-nodes.ts hands over depth first.
import { Column } from './column'
import { countNode, countSlot, startCensus } from './count-leaves'
import { forgetClasses, MAX_NODE_BYTES, packClass, packNode } from './pack-node'

export const packedTree = new Column<u8>()
export let counting = false

/** With no classes, no census is taken. */
export function startTree(expectedBytes: i32, classCount: i32, depth: i32): void {
  packedTree.length = 0
  packedTree.reserve(expectedBytes)
  forgetClasses()
  counting = classCount > 0
  startCensus(classCount, depth)
}

export function addLoneLeaf(leaf: i32, depth: i32): void {
  packedTree.reserve(MAX_NODE_BYTES)
  packClass(packedTree, ~leaf)
  if (counting) countSlot(leaf, depth)
}

export function addNode(nw: i32, ne: i32, sw: i32, se: i32, level: i32): void {
  inline.always(addSlots(i32x4(nw, ne, sw, se), level))
}

export function addSlots(node: v128, level: i32): void {
  packedTree.reserve(MAX_NODE_BYTES)
  inline.always(packNode(packedTree, node))
  if (counting) countNode(node, level - 1)
}
