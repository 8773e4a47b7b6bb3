import { listMembers } from './edits'
import { ABSENT, cellOf, cells, children, columnBytes, count, dimensions, EMPTY_LEAF, get, ids, members } from './store'
import { positions, ROOT, scratch, set, velocities } from './store'

let listed = 0

/** Renumbers particles in the order of their leaves, with the absent ones last. The tree must be built again after. */
export function sortStorage(): void {
  const order = scratch
  listed = 0
  list(get(children, ROOT))
  for (let particle = 0; listed < count; particle++) {
    if (load<i32>(cellOf(cells, particle)) === ABSENT) set(order, listed++, particle)
  }
  permute(positions)
  permute(velocities)
  for (let i = 0; i < count; i++) set(order, i, get(ids, get(order, i)))
  memory.copy(ids, order, 4 * count)
}

function list(slot: i32): void {
  if (slot < 0) {
    for (let i = 0, size = inline.always(listMembers(slot)); i < size; i++) set(scratch, listed++, get(members, i))
    return
  }
  for (let child = slot << dimensions; child < (slot + 1) << dimensions; child++) {
    if (get(children, child) !== EMPTY_LEAF) list(get(children, child))
  }
}

function permute(values: usize): void {
  const spare = scratch + columnBytes
  const stride = 8 * dimensions
  for (let at = values; at < values + stride; at += 8) {
    for (let i = 0; i < count; i++) store<f64>(spare + (i << 3), load<f64>(at + stride * get(scratch, i)))
    for (let i = 0; i < count; i++) store<f64>(at + stride * i, load<f64>(spare + (i << 3)))
  }
}
