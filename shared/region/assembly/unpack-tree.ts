// Turns packed bytes into nodes, a window at a time; ../unpack-nodes.ts is the other side. Nodes are numbered downwards
// as they are met, which puts each after its children, and each writes its number into its parent's slot.
import { Column, Items } from './column'
import { MAX_NODE_BYTES, NO_CLASS } from './pack-node'
import { countInner, meanings, readAt, readFrom, readLeaf, readNode, spellsAny, startReading } from './read-node'

// What is wrong with the bytes, in the order of ../unpack-nodes.ts.
const TOO_DEEP = 1
const ENDS_EARLY = 2
const WRONG_COUNT = 3
const UNKNOWN_CLASS = 4
const NOT_MAXIMAL = 5

export const WINDOW_BYTES = 1 << 13
export const window = memory.data(WINDOW_BYTES + MAX_NODE_BYTES)
/** Filled from the end, with a node for each byte at most. */
export const unpacked = new Column<v128>()
/** Pairs of a slot's index in an earlier window and the node that it holds. */
export const links = new Column<i32>()
export let unnumbered = 0
export let bytesRead = 0
export let root = 0

/** The slots that wait for their nodes, and those nodes' levels. A level adds at most three, and four are written. */
const MAX_DEPTH = 26
const slots = changetype<Items<i32>>(memory.data(4 * (3 * MAX_DEPTH + 8), 16))
const levels = changetype<Items<i32>>(memory.data(4 * (3 * MAX_DEPTH + 8), 16))
export let waitingSlots = 0
let mustBeMaximal = false

/** For each code byte: the swizzle that turns `meanings` into its slots, and its inner quadrants from last to first. */
const swizzles = changetype<Items<i32>>(memory.data(16 * 256, 16))
const innerQuadrants = changetype<Items<i32>>(memory.data(16 * 256, 16))

export function startUnpacking(nodeCount: i32, depth: i32, classes: i32, maximal: bool): void {
  for (let codes = 0; codes < 256; codes++) {
    for (let quadrant = 3, inner = 0; quadrant >= 0; quadrant--) {
      const code = (codes >> (2 * quadrant)) & 3
      swizzles[4 * codes + quadrant] = 0x03020100 + 0x04040404 * code
      if (code == 0) innerQuadrants[4 * codes + inner++] = quadrant
    }
  }
  startReading(classes)
  unpacked.renew(WINDOW_BYTES)
  unnumbered = nodeCount
  mustBeMaximal = maximal
  root = nodeCount - 1
  // The root's slot lies past the last node's.
  slots[0] = 4 * nodeCount
  levels[0] = depth
  waitingSlots = i32(nodeCount > 0)
}

/** For a tree of no nodes. Gives what is wrong, or 0. */
export function unpackLoneLeaf(length: i32): i32 {
  readFrom(window)
  root = readLeaf()
  bytesRead = <i32>(readAt - window)
  return bytesRead > length ? ENDS_EARLY : root == NO_CLASS ? UNKNOWN_CLASS : 0
}

/** Reads the nodes that surely lie within the window's bytes: all of them, if it is the last. Gives what is wrong, or 0. */
export function unpackWindow(length: i32, isLast: bool): i32 {
  const stop = window + <usize>(isLast ? length : length - MAX_NODE_BYTES)
  const firstOld = 4 * unnumbered
  const children = changetype<Items<i32>>(unpacked.items.addressOf(WINDOW_BYTES - unnumbered))
  let height = waitingSlots
  let number = unnumbered
  let at = window
  let unknown = i32x4.splat(0)
  let alike = 0
  links.length = 0
  while (height > 0 && at < stop) {
    const slot = slots[--height]
    const level = levels[height] - 1
    if (level < 0) return TOO_DEEP
    if (--number < 0) return WRONG_COUNT
    if (slot < firstOld) children[slot] = number
    else link(slot, number)

    const codes = <i32>load<u8>(at++)
    let node = i8x16.swizzle(v128.load(meanings.addressOf(0)), v128.load(swizzles.addressOf(4 * codes)))
    if (inline.always(spellsAny(codes))) {
      readFrom(at - 1)
      node = readNode()
      at = readAt
    }
    v128.store(children.addressOf(4 * number), node)
    unknown = v128.or(unknown, i32x4.eq(node, i32x4.splat(NO_CLASS)))
    alike |= i32(i32x4.all_true(i32x4.eq(node, v128.shuffle<i32>(node, node, 0, 0, 0, 0)))) & i32(codes != 0)

    v128.store(
      slots.addressOf(height),
      i32x4.add(v128.load(innerQuadrants.addressOf(4 * codes)), i32x4.splat(4 * number)),
    )
    v128.store(levels.addressOf(height), i32x4.splat(level))
    height += inline.always(countInner(codes))
  }
  waitingSlots = height
  unnumbered = number
  bytesRead = <i32>(at - window)
  if (bytesRead > length || (isLast && height > 0)) return ENDS_EARLY
  return v128.any_true(unknown) ? UNKNOWN_CLASS : alike && mustBeMaximal ? NOT_MAXIMAL : 0
}

function link(slot: i32, number: i32): void {
  if (number == root) return
  links.push(slot)
  links.push(number)
}
