// New inner nodes wait here, a batch at a time, for the host's NodeStore.
import { Items } from './column'
import { takeNodes } from './host'

/** More than the largest tile has, so that a tile can be packed from here. */
const BATCH = 22 << 10

export const nodes = memory.data(16 * BATCH, 16)
export let waiting = 0
let firstNumber = 0

/** `number` is the count of the store that the nodes go to. */
export function numberNodesFrom(number: i32): void {
  firstNumber = number
  waiting = 0
}

export function flushNodes(): void {
  takeNodes(waiting)
  numberNodesFrom(firstNumber + waiting)
}

/** The parent of three siblings and the fourth. Equal leaves merge into one, which keeps blocks maximal. */
export function join(siblings: Items<i32>, se: i32): i32 {
  if (waiting == BATCH) flushNodes()
  const nw = siblings[0]
  const ne = siblings[1]
  const sw = siblings[2]
  const node = changetype<Items<i32>>(nodes + 16 * waiting)
  node[0] = nw
  node[1] = ne
  node[2] = sw
  node[3] = se
  // Two slots are equal only if they are leaves. Whether they merge is close to random, so nothing branches on it.
  const mixed = ((nw ^ se) | (ne ^ se) | (sw ^ se)) != 0
  const slot = select(firstNumber + waiting, se, mixed)
  waiting += i32(mixed)
  return slot
}
