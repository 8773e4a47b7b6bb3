// New inner nodes wait here until they are packed, or go to the host's NodeStore.
import { Column } from './column'
import { takeNodes } from './host'

/** Four slots each. */
export const nodes = new Column<v128>()
let firstNumber = 0

/** Drops the waiting nodes. `number` is the count of the store that the next ones go to. */
export function numberNodesFrom(number: i32): void {
  firstNumber = number
  nodes.length = 0
}

export function flushNodes(): void {
  takeNodes(nodes.items.addressOf(0), nodes.length)
  numberNodesFrom(firstNumber + nodes.length)
}

/** The parent of four siblings, for which `nodes` has room. Equal leaves merge into one, which keeps blocks maximal. */
export function join(siblings: v128): i32 {
  const count = nodes.length
  nodes.items[count] = siblings
  // Two slots are equal only if they are leaves. Whether they merge is close to random, so nothing branches on it.
  const mixed = v128.any_true(v128.xor(siblings, v128.shuffle<i32>(siblings, siblings, 0, 0, 0, 0)))
  nodes.length = count + i32(mixed)
  return select(firstNumber + count, i32x4.extract_lane(siblings, 0), mixed)
}
