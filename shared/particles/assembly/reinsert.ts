import { insert, merge, remove } from './edits'
import { above, ABSENT, cellOf, cells, codeChange, copyCell, count, depth, dimensions, get, heldCells } from './store'
import { homes, levels, previousCells, ROOT } from './store'

/** Deletes each particle that has left its leaf and inserts it from the root, mending the tree after every one. */
export function reinsert(): void {
  memory.copy(heldCells, previousCells, 4 * dimensions * count)
  for (let particle = 0; particle < count; particle++) {
    const held = cellOf(heldCells, particle)
    const cell = cellOf(cells, particle)
    const leaves = inline.always(codeChange(held, cell)) >> (<i32>load<u8>(levels + particle)) !== 0
    if (leaves && load<i32>(held) !== ABSENT) {
      remove(particle)
      let node = get(homes, particle) >> dimensions
      while (merge(node)) node = get(above, node) >> dimensions
    }
    inline.always(copyCell(cell, held))
    if (leaves && load<i32>(cell) !== ABSENT) insert(particle, ROOT, depth, heldCells)
  }
}
