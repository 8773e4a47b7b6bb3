import { clear, push, refine } from './edits'
import { ABSENT, addWork, bucket, cellOf, cells, childAt, children, codeChange, count, depth } from './store'
import { dimensions, get, LEVELS_CROSSED, ROOT, set } from './store'

/** The address at each level on the way to the last leaf. */
const path = memory.data(4 * 32, 4)

/**
 * Builds the tree afresh in its own pool. Particles lie nearly in Morton order, so each starts from the part of the
 * last one's path that it shares. Its levels are still counted from the root.
 */
export function rebuild(): void {
  clear()
  set(path, depth, ROOT)
  let level = depth
  let last = cells
  let crossed = 0
  for (let particle = 0; particle < count; particle++) {
    const cell = cellOf(cells, particle)
    if (load<i32>(cell) === ABSENT) continue
    level = min(max(level, 32 - clz(inline.always(codeChange(cell, last)))), depth)
    let address = get(path, level)
    for (let slot = get(children, address); slot >= 0; slot = get(children, address)) {
      address = (slot << dimensions) | inline.always(childAt(cell, --level))
      set(path, level, address)
    }
    crossed += depth - level
    last = cell
    if (inline.always(push(particle, address, level)) >= bucket) refine(address, level, cells)
  }
  addWork(LEVELS_CROSSED, crossed)
}
