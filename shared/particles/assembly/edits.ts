// The edits that every update method is made of.
import { above, addWork, bucket, capacity, cellOf, childAt, children, countIn, dimensions, EMPTY_LEAF } from './store'
import { count, firstIn, freeNodes, get, homes, lastPinned, levels, LEVELS_CROSSED, members, MERGES } from './store'
import { rest, set, skeleton, SPLITS } from './store'

export let nodeCount = 0
let freeCount = 0

/** Leaves only the skeleton. */
export function clear(): void {
  memory.copy(children, skeleton, (4 * (lastPinned + 1)) << dimensions)
  nodeCount = lastPinned + 1
  freeCount = 0
}

/** Writes a leaf's particles to `members` in ascending order, by Shell's sort, and returns their number. */
export function listMembers(leaf: i32): i32 {
  let size = 0
  for (let slot = leaf; slot !== EMPTY_LEAF; slot = get(rest, firstIn(slot))) set(members, size++, firstIn(slot))
  for (let gap = size; gap > 1;) {
    gap = (gap + 1) / 3
    for (let i = gap; i < size; i++) {
      const particle = get(members, i)
      let to = i
      for (; to >= gap && get(members, to - gap) > particle; to -= gap) set(members, to, get(members, to - gap))
      set(members, to, particle)
    }
  }
  return size
}

/** Puts a particle in a leaf, however full, and returns how many were there. */
export function push(particle: i32, address: i32, level: i32): i32 {
  const slot = get(children, address)
  const before = countIn(slot)
  set(rest, particle, slot)
  set(children, address, ~((min(before + 1, 127) << 24) | particle))
  set(homes, particle, address)
  store<u8>(levels + particle, level)
  return before
}

/** Takes a particle from its leaf. Those above it go back reversed, so a pile that leaves in order leaves quickly. */
export function remove(particle: i32): void {
  const address = get(homes, particle)
  let other = firstIn(get(children, address))
  set(children, address, get(rest, particle))
  while (other !== particle) {
    const next = firstIn(get(rest, other))
    push(other, address, load<u8>(levels + other))
    other = next
  }
}

/** Takes a particle down from a node to its leaf, and splits that if need be. Particles are where `column` says. */
export function insert(particle: i32, address: i32, start: i32, column: usize): void {
  const cell = cellOf(column, particle)
  let level = start
  for (let slot = get(children, address); slot >= 0; slot = get(children, address)) {
    address = (slot << dimensions) | inline.always(childAt(cell, --level))
  }
  addWork(LEVELS_CROSSED, start - level)
  if (inline.always(push(particle, address, level)) >= bucket) refine(address, level, column)
}

/** Splits an overfull leaf until none below it is overfull or the depth limit stops it. */
export function refine(address: i32, level: i32, column: usize): void {
  while (level-- > 0) {
    let slot = get(children, address)
    const first = inline.always(addNode(address)) << dimensions
    let moved = 0
    // A bit for each child that overflows.
    let overfull = 0
    for (; slot !== EMPTY_LEAF; moved++) {
      const particle = firstIn(slot)
      const child = inline.always(childAt(cellOf(column, particle), level))
      slot = get(rest, particle)
      overfull |= i32(inline.always(push(particle, first | child, level)) >= bucket) << child
    }
    addWork(LEVELS_CROSSED, moved)
    addWork(SPLITS, 1)
    if (overfull === 0) return
    for (; overfull & (overfull - 1); overfull &= overfull - 1) refine(first | ctz(overfull), level, column)
    address = first | ctz(overfull)
  }
}

/** Puts a node of empty leaves at an address. */
export function addNode(address: i32): i32 {
  const node = freeCount > 0 ? get(freeNodes, --freeCount) : nodeCount++
  if (node === capacity) unreachable()
  const first = children + ((node << 2) << dimensions)
  v128.store(first, i32x4.splat(EMPTY_LEAF))
  if (dimensions === 3) v128.store(first, i32x4.splat(EMPTY_LEAF), 16)
  set(children, address, node)
  set(above, node, address)
  return node
}

/** The particles in a node's children; more than any bucket if one of those is an inner node. */
export function countBelow(node: i32): i32 {
  const first = children + ((node << 2) << dimensions)
  let counts = i32x4.shr_u(v128.not(v128.load(first)), 24)
  if (dimensions === 3) counts = i32x4.add(counts, i32x4.shr_u(v128.not(v128.load(first, 16)), 24))
  const pairs = i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1)
  return <i32>(pairs + (pairs >> 32))
}

/** Makes a node a leaf if its children are leaves that fit one bucket. Harmless on a node that has just merged. */
export function merge(node: i32): bool {
  const size = inline.always(countBelow(node))
  if (size > bucket || node <= lastPinned) return false
  const address = get(above, node)
  const first = node << dimensions
  if (size <= 1) {
    // Empty leaves are all ones, so the one that is not survives an AND. With none, a spare entry takes the writes.
    const at = children + (first << 2)
    let pairs = load<i64>(at) & load<i64>(at, 8)
    if (dimensions === 3) pairs &= load<i64>(at, 16) & load<i64>(at, 24)
    const slot = <i32>(pairs & (pairs >> 32))
    const particle = firstIn(slot) | (count & (size - 1))
    set(children, address, slot)
    set(homes, particle, address)
    store<u8>(levels + particle, load<u8>(levels + particle) + 1)
  } else {
    set(children, address, EMPTY_LEAF)
    for (let child = first; child < first + (1 << dimensions); child++) {
      for (let slot = get(children, child); slot !== EMPTY_LEAF;) {
        const particle = firstIn(slot)
        slot = get(rest, particle)
        push(particle, address, load<u8>(levels + particle) + 1)
      }
    }
  }
  // A free node seems to have an inner child, which stops a second merge.
  set(children, first, 0)
  set(freeNodes, freeCount++, node)
  addWork(LEVELS_CROSSED, size)
  addWork(MERGES, 1)
  return true
}
