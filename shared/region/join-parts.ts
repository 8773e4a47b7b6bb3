import { sameCrs } from '../crs/crs'
import { sameBounds } from '../grid/bounds'
import { DataError } from '../jobs/errors'
import { NodeStore } from './node-store'
import { EMPTY_LEAF, type RegionTree, type Slot } from './tree'

/** Puts together trees that were converted with the same settings and cover different cells. */
export function joinParts(parts: readonly RegionTree[]): RegionTree {
  // When cells hold counts, each part's legend stops at its own highest one.
  const fullest = parts.reduce((best, part) => (part.legend.length > best.legend.length ? part : best))
  for (const part of parts) checkAlike(part, fullest)

  const store = new NodeStore(parts.reduce((nodes, part) => nodes + part.children.length / 4, 0))
  const copy = (children: Int32Array, slot: Slot): Slot => {
    if (slot < 0) return slot
    const first = 4 * slot
    const nw = copy(children, children[first])
    const ne = copy(children, children[first + 1])
    const sw = copy(children, children[first + 2])
    return store.add(nw, ne, sw, copy(children, children[first + 3]))
  }
  const graft = (subtrees: { part: RegionTree; slot: Slot }[]): Slot => {
    const filled = subtrees.filter(({ slot }) => slot !== EMPTY_LEAF)
    if (filled.length === 0) return EMPTY_LEAF
    if (filled.length === 1) return copy(filled[0].part.children, filled[0].slot)
    const block = filled.find(({ slot }) => slot < 0)
    if (block) {
      const other = filled.find((subtree) => subtree !== block) ?? block
      throw new DataError(
        `${block.part.name} and ${other.part.name} cover the same cells. Use overlay for layers that overlap.`,
      )
    }
    const quarter = (q: number): Slot =>
      graft(filled.map(({ part, slot }) => ({ part, slot: part.children[4 * slot + q] })))
    return store.join(quarter(0), quarter(1), quarter(2), quarter(3))
  }
  const root = graft(parts.map((part) => ({ part, slot: part.root })))
  return { ...fullest, root, children: store.nodes() }
}

function checkAlike(part: RegionTree, other: RegionTree): void {
  const sameGrid =
    part.grid.depth === other.grid.depth &&
    sameBounds(part.grid.extent, other.grid.extent) &&
    sameCrs(part.grid.crs, other.grid.crs)
  const sameClasses = part.field === other.field && part.legend.every((value, i) => value === other.legend[i])
  if (sameGrid && sameClasses) return
  throw new DataError(
    `${part.name} and ${other.name} have different ${sameGrid ? 'classes' : 'grids'}. ` +
      'Convert every part from the same file with the same settings.',
  )
}
