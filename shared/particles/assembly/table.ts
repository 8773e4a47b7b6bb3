// Lattanzi's update. A pass in ascending Morton order carries the particles that move forwards, and one in descending
// order the rest. A particle waits in a table of sorted lists, by level and by the axis of the face that it left
// through, until the pass reaches its new leaf. The lists follow the pass up and down, so only their heads are read.
import { insert, listMembers, merge, push } from './edits'
import { ABSENT, addWork, cellOf, cells, children, codeChange, copyCell, count, depth, dimensions } from './store'
import { EMPTY_LEAF, get, heldCells, LEVELS_CROSSED, members, previousCells, ROOT, set } from './store'
import { add, comesBefore, direction, heads, NONE, pour, shift, startLists } from './transit-lists'

export function table(): void {
  memory.copy(heldCells, previousCells, 4 * dimensions * count)
  for (let order = 1; order >= -1; order -= 2) {
    startLists(order)
    visit(ROOT, depth, 0, 0, 0)
  }
  // A newcomer has no leaf to leave from.
  for (let particle = 0; particle < count; particle++) {
    const wasAbsent = load<i32>(cellOf(previousCells, particle)) === ABSENT
    if (wasAbsent && load<i32>(cellOf(cells, particle)) !== ABSENT) insert(particle, ROOT, depth, cells)
  }
}

function visit(address: i32, level: i32, x: i32, y: i32, z: i32): void {
  const row = level * dimensions
  const slot = get(children, address)
  if (slot < EMPTY_LEAF) send(address, level)
  for (let list = row; list < row + dimensions; list++) {
    if (inline.always(isBoundFor(list + dimensions, level, x, y, z))) pour(list + dimensions, list)
    while (slot < 0 && inline.always(isBoundFor(list, level, x, y, z))) {
      insert(get(heads, list), address, level, heldCells)
      shift(list)
      addWork(LEVELS_CROSSED, -level)
    }
  }
  if (slot < 0) return
  const last = (1 << dimensions) - 1
  const below = level - 1
  for (let turn = 0; turn <= last; turn++) {
    const child = direction > 0 ? turn : last - turn
    const childX = x | ((child & 1) << below)
    const childY = y | (((child >> 1) & 1) << below)
    visit((slot << dimensions) | child, below, childX, childY, z | ((child >> 2) << below))
  }
  for (let list = row - dimensions; list < row; list++) if (get(heads, list) !== NONE) pour(list, list + dimensions)
  merge(slot)
}

/** Moves a leaf's particles that stay in it, leave the tree or go the way of this pass. */
function send(address: i32, level: i32): void {
  const size = listMembers(get(children, address))
  set(children, address, EMPTY_LEAF)
  for (let i = 0; i < size; i++) {
    const particle = get(members, i)
    const held = cellOf(heldCells, particle)
    const cell = cellOf(cells, particle)
    if (load<i32>(cell) === ABSENT) continue
    const change = codeChange(held, cell)
    if (change >> level === 0) push(particle, address, level)
    else if (comesBefore(cell, held)) {
      push(particle, address, level)
      continue
    } else {
      // The face only picks a list, so it does no harm that a diagonal move can go forwards through a west face.
      let axis = 0
      while ((get(held, axis) ^ get(cell, axis)) >> level === 0) axis++
      add(level * dimensions + axis, particle)
      // Up to the common ancestor and all the way down; `visit` takes off the level of the leaf that it reaches.
      addWork(LEVELS_CROSSED, 2 * (32 - clz(change)) - level)
    }
    copyCell(cell, held)
  }
}

/** Whether the head of a list is bound for a node. */
function isBoundFor(list: i32, level: i32, x: i32, y: i32, z: i32): bool {
  const particle = get(heads, list)
  if (particle === NONE) return false
  const cell = cellOf(cells, particle)
  return ((get(cell, 0) ^ x) | (get(cell, 1) ^ y) | (dimensions === 3 ? get(cell, 2) ^ z : 0)) >> level === 0
}
