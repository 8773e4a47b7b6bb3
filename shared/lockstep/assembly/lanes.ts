// The core of ../lanes.ts in AssemblyScript. A rule re-exports what ../kernel.ts calls, and adds `start` and `step`.

export const SPLIT = 0
export const EMPTY_LEAF = -1

/** Bytes that can grow, and move when they do. */
export class Column {
  address: usize = 0
  size: usize = 0
  private capacity: usize = 0

  @inline reserve(size: usize): usize {
    if (size > this.capacity) this.grow(size)
    return this.address
  }

  /** The address of `size` more bytes at the end. */
  @inline append(size: usize): usize {
    this.size += size
    return this.reserve(this.size) + this.size - size
  }

  private grow(size: usize): void {
    this.capacity = size + (size >> 1)
    this.address = this.address ? heap.realloc(this.address, this.capacity) : heap.alloc(this.capacity)
  }
}

/** A node is its column, its row, its first lane and the lane after its last. */
export const NODE_SIZE: usize = 16

export let level = 0
export let nodes = new Column()
export let lanes = new Column()
export let nextNodes = new Column()
export let nextLanes = new Column()
export const verdicts = new Column()
export const kept = new Column()
export const notes = new Column()
export const firstTable = new Column()
export const secondTable = new Column()

let clones = 0

export function reserveTable(index: i32, size: usize): usize {
  const table = index == 0 ? firstTable : secondTable
  table.size = 0
  return table.append(size)
}

/** Makes the root, whose lanes the rule has written. */
export function seed(depth: i32, count: i32): void {
  level = depth
  nodes.size = 0
  v128.store(nodes.append(NODE_SIZE), i32x4(0, 0, 0, count))
}

export function beginStep(): void {
  verdicts.size = kept.size = notes.size = nextNodes.size = nextLanes.size = 0
  verdicts.append(nodes.size >> 2)
  clones = 0
}

export function endStep(): void {
  const oldNodes = nodes
  const oldLanes = lanes
  nodes = nextNodes
  lanes = nextLanes
  nextNodes = oldNodes
  nextLanes = oldLanes
  level--
}

/** Adds a node's children. Their lanes run from `a` to `b`, `b` to `c`, `c` to `d` and `d` to `e`. */
export function addChildren(node: usize, a: i32, b: i32, c: i32, d: i32, e: i32): void {
  const col = load<i32>(node)
  const row = load<i32>(node, 4)
  const half = 1 << (level - 1)
  const to = nextNodes.append(4 * NODE_SIZE)
  v128.store(to, i32x4(col, row, a, b))
  v128.store(to, i32x4(col + half, row, b, c), 16)
  v128.store(to, i32x4(col, row + half, c, d), 32)
  v128.store(to, i32x4(col + half, row + half, d, e), 48)
}

/** Clones `count` 32-bit lanes into a node's children, as their 32-bit quadrant masks say. */
export function cloneInto(node: usize, objects: usize, quadrants: usize, count: i32): void {
  const size = (<usize>count) << 2
  const bits = i32x4(1, 2, 4, 8)
  let counts = i32x4.splat(0)
  let survivors = 0
  // Reclaimed lanes are squeezed out first, so that the scatter below does not branch on them.
  for (let at: usize = 0; at < size; at += 4) {
    const mask = load<i32>(quadrants + at)
    counts = i32x4.sub(counts, i32x4.eq(v128.and(i32x4.splat(mask), bits), bits))
    store<i32>(objects + (survivors << 2), load<i32>(objects + at))
    store<i32>(quadrants + (survivors << 2), mask)
    survivors += <i32>(mask != 0)
  }
  const a = <i32>(nextLanes.size >> 2)
  const b = a + i32x4.extract_lane(counts, 0)
  const c = b + i32x4.extract_lane(counts, 1)
  const d = c + i32x4.extract_lane(counts, 2)
  const e = d + i32x4.extract_lane(counts, 3)
  addChildren(node, a, b, c, d, e)
  clones += e - a - survivors
  nextLanes.size = (<usize>e) << 2
  const base = nextLanes.reserve(nextLanes.size + 4)
  const spare = base + nextLanes.size
  let nw = base + (a << 2)
  let ne = base + (b << 2)
  let sw = base + (c << 2)
  let se = base + (d << 2)
  for (let lane = 0; lane < survivors; lane++) {
    const object = load<i32>(objects + (lane << 2))
    const mask = load<i32>(quadrants + (lane << 2))
    store<i32>(select<usize>(nw, spare, mask & 1), object)
    store<i32>(select<usize>(ne, spare, mask & 2), object)
    store<i32>(select<usize>(sw, spare, mask & 4), object)
    store<i32>(select<usize>(se, spare, mask & 8), object)
    nw += (mask & 1) << 2
    ne += (mask & 2) << 1
    sw += mask & 4
    se += (mask & 8) >> 1
  }
}

export function nodeCount(): i32 {
  return <i32>(nodes.size / NODE_SIZE)
}

export function laneCount(): i32 {
  return nodes.size ? load<i32>(nodes.address + nodes.size - 4) - load<i32>(nodes.address, 8) : 0
}

export function lanesOf(node: i32): i32 {
  const at = nodes.address + NODE_SIZE * node
  return load<i32>(at, 12) - load<i32>(at, 8)
}

/** Drops the nodes before `first` and from `end` on. */
export function narrow(first: i32, end: i32): void {
  nodes.size = NODE_SIZE * (end - first)
  memory.copy(nodes.address, nodes.address + NODE_SIZE * first, nodes.size)
}

export function cloneCount(): i32 {
  return clones
}

function output(index: i32): Column {
  return index == 0 ? verdicts : index == 1 ? kept : notes
}

export function outputAddress(index: i32): usize {
  return output(index).address
}

export function outputSize(index: i32): usize {
  return output(index).size
}
