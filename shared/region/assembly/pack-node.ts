// Writes a node as one byte, with two bits for each child, as docs/formats/lqt.md specifies. Along a border only two
// classes occur, so the last two that were spelled out are named by position.
import { Column } from './column'

export const INNER = 0
export const NEWER_CLASS = 1
export const OLDER_CLASS = 2
export const SPELLED_CLASS = 3
/** The code byte and four classes of up to five bytes each. */
export const MAX_NODE_BYTES = 21

export const EMPTY_LEAF = ~0
/** Equals no leaf and no node, so that the second class is spelled out when it first occurs. */
export const NO_CLASS = i32.MAX_VALUE

export let newer = EMPTY_LEAF
export let older = NO_CLASS

export function forgetClasses(): void {
  newer = EMPTY_LEAF
  older = NO_CLASS
}

/** `node` holds four slots, and `bytes` has room for them. */
export function packNode(bytes: Column<u8>, node: v128): void {
  const isNewer = i32x4.eq(node, i32x4.splat(newer))
  const isOlder = i32x4.eq(node, i32x4.splat(older))
  if (i32x4.bitmask(v128.andnot(node, v128.or(isNewer, isOlder))) != 0) {
    spellNode(bytes, node)
    return
  }
  // Each child's lane is halved, and the signs of the two halves are its two bits.
  const codes = i16x8.bitmask(v128.bitselect(isNewer, isOlder, i32x4.splat(0xffff)))
  bytes.items[bytes.length++] = <u8>codes
}

function spellNode(bytes: Column<u8>, node: v128): void {
  const codesAt = bytes.length++
  let codes = inline.always(packChild(bytes, i32x4.extract_lane(node, 0)))
  codes |= inline.always(packChild(bytes, i32x4.extract_lane(node, 1))) << 2
  codes |= inline.always(packChild(bytes, i32x4.extract_lane(node, 2))) << 4
  codes |= inline.always(packChild(bytes, i32x4.extract_lane(node, 3))) << 6
  bytes.items[codesAt] = <u8>codes
}

function packChild(bytes: Column<u8>, slot: i32): i32 {
  const code = i32(slot == newer) * NEWER_CLASS + i32(slot == older) * OLDER_CLASS
  if ((i32(slot < 0) & i32(code == INNER)) == 0) return code
  older = newer
  newer = slot
  packClass(bytes, ~slot)
  return SPELLED_CLASS
}

export function packClass(bytes: Column<u8>, value: i32): void {
  for (; value > 127; value >>= 7) bytes.items[bytes.length++] = <u8>(value | 128)
  bytes.items[bytes.length++] = <u8>value
}
