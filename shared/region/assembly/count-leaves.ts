// The `Census` of ../census.ts, taken while a tree is packed.
import { Column } from './column'
import { EMPTY_LEAF } from './pack-node'

/** Integers while they are counted, since those add faster, and doubles after `endCensus`. */
export const cellsByClass = new Column<u64>()
export const blocksByClass = new Column<u64>()
export const blocksByLevel = new Column<u64>()

export function startCensus(classCount: i32, depth: i32): void {
  cellsByClass.zeroed(classCount)
  blocksByClass.zeroed(classCount)
  blocksByLevel.zeroed(depth + 1)
}

/** Leaves the levels to the caller. With nothing to add, `leaf` may be any slot. */
export function countClass(leaf: i32, blocks: u64, cells: u64): void {
  const own = max(~leaf, 0)
  blocksByClass.items[own] += blocks
  cellsByClass.items[own] += cells
}

export function countNode(node: v128, childLevel: i32): void {
  inline.always(countSlot(i32x4.extract_lane(node, 0), childLevel))
  inline.always(countSlot(i32x4.extract_lane(node, 1), childLevel))
  inline.always(countSlot(i32x4.extract_lane(node, 2), childLevel))
  inline.always(countSlot(i32x4.extract_lane(node, 3), childLevel))
}

export function countSlot(slot: i32, level: i32): void {
  const blocks = <u64>(slot >>> 31)
  inline.always(countClass(slot, blocks, blocks << (2 * level)))
  blocksByLevel.items[level] += <u64>(slot < EMPTY_LEAF)
}

export function endCensus(): void {
  turnToDoubles(cellsByClass)
  turnToDoubles(blocksByClass)
  turnToDoubles(blocksByLevel)
}

function turnToDoubles(counts: Column<u64>): void {
  for (let i = 0; i < counts.length; i++) counts.items[i] = reinterpret<u64>(<f64>(<i64>counts.items[i]))
}
