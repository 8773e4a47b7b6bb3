// Reads back what pack-node.ts writes.
import { Items } from './column'
import { EMPTY_LEAF, INNER, NEWER_CLASS, NO_CLASS, OLDER_CLASS, SPELLED_CLASS } from './pack-node'

/** The low and the high bit of each child's code. */
export const LOW_BITS = 0b01010101
export const HIGH_BITS = 0b10101010

/** The slot that each code stands for. Any inner node is 0, since its number follows from its place. */
export const meanings = changetype<Items<i32>>(memory.data(16, 16))
/** The address of the next byte. */
export let readAt: usize = 0
let highestClass: u64 = 0

export function startReading(classes: i32): void {
  meanings[INNER] = 0
  meanings[NEWER_CLASS] = EMPTY_LEAF
  meanings[OLDER_CLASS] = NO_CLASS
  highestClass = classes
}

export function readFrom(address: usize): void {
  readAt = address
}

export function spellsAny(codes: i32): bool {
  return (codes & (codes >> 1) & LOW_BITS) != 0
}

export function countInner(codes: i32): i32 {
  return popcnt(~(codes | (codes >> 1)) & LOW_BITS)
}

/** The four slots of the node at `readAt`. A class that cannot be is `NO_CLASS`. */
export function readNode(): v128 {
  const codes = <i32>load<u8>(readAt++)
  const nw = inline.always(readSlot(codes))
  const ne = inline.always(readSlot(codes >> 2))
  const sw = inline.always(readSlot(codes >> 4))
  return i32x4(nw, ne, sw, inline.always(readSlot(codes >> 6)))
}

function readSlot(codes: i32): i32 {
  if ((codes & 3) == SPELLED_CLASS) {
    meanings[OLDER_CLASS] = meanings[NEWER_CLASS]
    meanings[SPELLED_CLASS] = meanings[NEWER_CLASS] = readLeaf()
  }
  return meanings[codes & 3]
}

export function readLeaf(): i32 {
  let value: u64 = 0
  for (let shift = 0; shift < 35; shift += 7) {
    const byte = load<u8>(readAt++)
    value |= (<u64>(byte & 127)) << shift
    if (byte < 128) return value > highestClass ? NO_CLASS : ~(<i32>value)
  }
  return NO_CLASS
}
