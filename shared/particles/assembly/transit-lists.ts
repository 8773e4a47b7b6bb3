// Doubly linked lists of particles between leaves, each sorted by the Morton order of their destinations.
import { addWork, cellOf, cells, columnBytes, dimensions, get, scratch, set, SWAPS } from './store'

export const NONE = -1

/** Three faces at each level, and a row above the root's. */
const LIST_BYTES = 4 * 3 * 32
export const heads = memory.data(LIST_BYTES, 4)
const tails = memory.data(LIST_BYTES, 4)
const sizes = memory.data(LIST_BYTES, 4)

/** 1 sorts ascending, and -1 descending. */
export let direction = 1
let next: usize = 0
let previous: usize = 0

export function startLists(order: i32): void {
  direction = order
  next = scratch
  previous = scratch + columnBytes
  memory.fill(heads, 0xff, LIST_BYTES)
  memory.fill(tails, 0xff, LIST_BYTES)
}

/** Sorts a particle in from the tail. Each particle that it passes is a swap. */
export function add(list: i32, particle: i32): void {
  let before = get(tails, list)
  let swaps = 0
  for (; before !== NONE && precedes(particle, before); swaps++) before = get(previous, before)
  link(list, particle, before === NONE ? get(heads, list) : get(next, before))
  link(list, before, particle)
  set(sizes, list, get(sizes, list) + 1)
  addWork(SWAPS, swaps)
}

export function shift(list: i32): void {
  link(list, NONE, get(next, get(heads, list)))
  set(sizes, list, get(sizes, list) - 1)
}

/** Empties one list into another, counting the swaps that adding its particles one by one would take. */
export function pour(from: i32, to: i32): void {
  const head = get(heads, from)
  let last = get(tails, from)
  let before = get(tails, to)
  let after = NONE
  let waiting = get(sizes, from)
  // Merge from the tails until all that is left of `from` belongs in one gap, which is usually at once.
  while (before !== NONE && precedes(head, before)) {
    let taken = last
    if (precedes(last, before)) {
      taken = before
      before = get(previous, before)
      addWork(SWAPS, waiting)
    } else {
      last = get(previous, last)
      waiting--
    }
    link(to, taken, after)
    after = taken
  }
  link(to, last, after)
  link(to, before, head)
  set(sizes, to, get(sizes, to) + get(sizes, from))
  set(sizes, from, 0)
  link(from, NONE, NONE)
}

function link(list: i32, first: i32, second: i32): void {
  if (first === NONE) set(heads, list, second)
  else set(next, first, second)
  if (second === NONE) set(tails, list, first)
  else set(previous, second, first)
}

function precedes(a: i32, b: i32): bool {
  return inline.always(comesBefore(cellOf(cells, a), cellOf(cells, b)))
}

/** Compares two cells without interleaving: the axis with the highest differing bit decides, the later one on a tie. */
export function comesBefore(a: usize, b: usize): bool {
  const x = get(a, 0) ^ get(b, 0)
  const y = get(a, 1) ^ get(b, 1)
  let axis = i32(clz(y) <= clz(x))
  if (dimensions === 3 && clz(get(a, 2) ^ get(b, 2)) <= clz(x | y)) axis = 2
  return direction * (get(a, axis) - get(b, axis)) < 0
}
