// Adds a packed tile to the tree. Its codes name the classes that came before them in the tile, and must come to name
// those that came before them in the tree.
import { blocksByLevel, countClass } from './count-leaves'
import { EMPTY_LEAF, newer, NEWER_CLASS, older, OLDER_CLASS } from './pack-node'
import { MAX_TILE_NODES, packedTiles } from './pack-tile'
import { addSlots, counting, packedTree } from './pack-tree'
import { countInner, HIGH_BITS, LOW_BITS, meanings, readAt, readFrom, readNode, spellsAny } from './read-node'
import { startReading } from './read-node'

/** Hexadecimal digit k counts the nodes still to come whose children have level k. The lowest level is always next. */
let pending: u32 = 0

export function addTile(offset: i32, tileLevel: i32): void {
  startReading(i32.MAX_VALUE)
  readFrom(packedTiles.items.addressOf(offset))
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
  return waiting - one + (one >> 4) * inline.always(countInner(codes))
}

function repackNode(): void {
  const level = (ctz(pending) >> 2) + 1
  pending = advance(pending, load<u8>(readAt))
  addSlots(readNode(), level)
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
    if (inline.always(spellsAny(codes))) break
    store<u8>(target + count, codes ^ (flip * ((codes | (codes >> 1)) & LOW_BITS)))
    const level = ctz(waiting) >> 2
    const leaves = (<u64>popcnt(codes & LOW_BITS)) | ((<u64>popcnt(codes & HIGH_BITS)) << 32)
    blocks += leaves
    cells += leaves << (2 * level)
    byLevel[level] += popcnt(codes & filled)
    waiting = inline.always(advance(waiting, codes))
  }
  pending = waiting
  readFrom(source + count)
  packedTree.length += <i32>count
  if (!counting) return
  countClass(first, <u32>blocks, <u32>cells)
  countClass(second, blocks >> 32, cells >> 32)
}
