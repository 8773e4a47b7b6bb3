// Adds a packed tile to the tree. Its codes name the classes that came before them in the tile, and must come to name
// those that came before them in the tree.
import { Items } from './column'
import { blocksByLevel, countClass } from './count-leaves'
import { EMPTY_LEAF, INNER, newer, NEWER_CLASS, NO_CLASS, older, OLDER_CLASS, SPELLED_CLASS } from './pack-node'
import { MAX_TILE_NODES, packedTiles } from './pack-tile'
import { addNode, packedTree } from './pack-tree'

/** The low and the high bit of each child's code. */
const LOW_BITS = 0b01010101
const HIGH_BITS = 0b10101010

/** The slot that each code of the tile stands for. Any inner node is 0, since only its place matters. */
const meanings = changetype<Items<i32>>(memory.data(16, 16))
let readAt: usize = 0
/** Hexadecimal digit k counts the nodes still to come whose children have level k. The lowest level is always next. */
let pending: u32 = 0

export function addTile(offset: i32, tileLevel: i32): void {
  meanings[INNER] = 0
  meanings[NEWER_CLASS] = EMPTY_LEAF
  meanings[OLDER_CLASS] = NO_CLASS
  readAt = packedTiles.items.addressOf(offset)
  pending = 1 << (4 * (tileLevel - 1))
  while (pending != 0) {
    repackNode()
    if (meanings[NEWER_CLASS] == newer && meanings[OLDER_CLASS] == older) copyNodes(0)
    else if (meanings[NEWER_CLASS] == older && meanings[OLDER_CLASS] == newer) copyNodes(0b11)
  }
}

/** The nodes that are still to come after the next, which has these codes. */
function advance(waiting: u32, codes: i32): u32 {
  const one = (<u32>1) << (ctz(waiting) & ~3)
  return waiting - one + (one >> 4) * popcnt(~(codes | (codes >> 1)) & LOW_BITS)
}

function repackNode(): void {
  const codes = <i32>load<u8>(readAt++)
  const level = (ctz(pending) >> 2) + 1
  pending = advance(pending, codes)
  addNode(readSlot(codes), readSlot(codes >> 2), readSlot(codes >> 4), readSlot(codes >> 6), level)
}

function readSlot(codes: i32): i32 {
  if ((codes & 3) == SPELLED_CLASS) {
    let value = 0
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) value |= ((byte = load<u8>(readAt++)) & 127) << shift
    meanings[OLDER_CLASS] = meanings[NEWER_CLASS]
    meanings[SPELLED_CLASS] = meanings[NEWER_CLASS] = ~value
  }
  return meanings[codes & 3]
}

/** While tile and tree know the same two classes, a leaf's code needs at most to be flipped. Stops at a new class. */
function copyNodes(flip: i32): void {
  const first = meanings[NEWER_CLASS]
  const second = meanings[OLDER_CLASS]
  const filled = select(0, LOW_BITS, first == EMPTY_LEAF) | select(0, HIGH_BITS, second == EMPTY_LEAF)
  const byLevel = blocksByLevel.items
  const target = packedTree.reserve(MAX_TILE_NODES).addressOf(packedTree.length)
  const source = readAt
  let waiting = pending
  let count: usize = 0
  // The first class is counted in the low half of each, and the second in the high half.
  let blocks: u64 = 0
  let cells: u64 = 0
  for (; waiting != 0; count++) {
    const codes = <i32>load<u8>(source + count)
    if (codes & (codes >> 1) & LOW_BITS) break
    store<u8>(target + count, codes ^ (flip * ((codes | (codes >> 1)) & LOW_BITS)))
    const level = ctz(waiting) >> 2
    const leaves = (<u64>popcnt(codes & LOW_BITS)) | ((<u64>popcnt(codes & HIGH_BITS)) << 32)
    blocks += leaves
    cells += leaves << (2 * level)
    byLevel[level] += popcnt(codes & filled)
    waiting = inline.always(advance(waiting, codes))
  }
  pending = waiting
  readAt += count
  packedTree.length += <i32>count
  countClass(first, <u32>blocks, <u32>cells)
  countClass(second, blocks >> 32, cells >> 32)
}
