// A tile is packed as soon as it is filled, while its nodes are in the cache. It then takes a twelfth of the memory.
import { MAX_TILE_LEVEL } from './border-patches'
import { Column, Items } from './column'
import { nodes } from './nodes'
import { forgetClasses, MAX_NODE_BYTES, packNode } from './pack-node'

/** Tiles one after another, each packed as if it were a whole tree. */
export const packedTiles = new Column<u8>()
/** Their inner nodes. */
export let packedNodes = 0

export const MAX_TILE_NODES = ((1 << (2 * MAX_TILE_LEVEL)) - 1) / 3

/** A walk keeps at most three siblings waiting at each level. */
const stack = changetype<Items<i32>>(memory.data(4 * (3 * MAX_TILE_LEVEL + 4), 16))

export function countPackedNodesAnew(): void {
  packedNodes = 0
}

/** The waiting nodes must be numbered from 0. The slot for an inner root is its offset in `packedTiles`. */
export function packTile(root: i32): i32 {
  if (root < 0) return root
  const offset = packedTiles.length
  packedTiles.reserve(MAX_NODE_BYTES * MAX_TILE_NODES)
  forgetClasses()
  stack[0] = root
  for (let height = 1; height > 0; packedNodes++) {
    const children = changetype<Items<i32>>(nodes.items.addressOf(stack[--height]))
    inline.always(packNode(packedTiles, v128.load(children.addressOf(0))))
    height = inline.always(push(height, children[3]))
    height = inline.always(push(height, children[2]))
    height = inline.always(push(height, children[1]))
    height = inline.always(push(height, children[0]))
  }
  return offset
}

/** A leaf is written too, and then written over, which saves a branch. */
function push(height: i32, slot: i32): i32 {
  stack[height] = slot
  return height + (~slot >>> 31)
}
