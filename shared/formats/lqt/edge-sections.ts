import { leafIndex, leafTag, METHODS, PM, UNDECIDED, type EdgeTree } from '../../edge-trees/edge-tree'
import type { Sections } from './container'

type EdgeArrays = Pick<EdgeTree, 'graph' | 'covers' | 'edgeStarts' | 'leafEdges'>
type Fault = (cause: string) => Error

/** Arrays are stored as they lie in memory, which is little-endian on every host. */
export function encodeEdgeSections({ graph, covers, edgeStarts, leafEdges }: EdgeArrays): Sections {
  const arrays = {
    VERT: graph.vertices,
    ENDS: graph.ends,
    BNDS: graph.bounded,
    SETS: graph.sets.starts,
    MEMB: graph.sets.members,
    CLAS: graph.classes,
    COVR: covers,
    LSTA: edgeStarts,
    LEDG: leafEdges,
  }
  return new Map(
    Object.entries(arrays).map(([tag, array]) => [
      tag,
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
    ]),
  )
}

/** Every number that is used as an index is checked, so that no query can run outside an array. */
export function decodeEdgeSections(sections: Sections, classCount: number, fault: Fault): EdgeArrays {
  const invalid = (tag: string): Error => fault(`its ${tag} section is not valid`)
  const copy = (tag: string, unit: number): ArrayBuffer => {
    const bytes = sections.get(tag)
    if (!bytes || bytes.length % unit !== 0) throw invalid(tag)
    return new Uint8Array(bytes).buffer
  }
  const indices = (tag: string, limit: number, length?: number): Int32Array => {
    const array = new Int32Array(copy(tag, 4))
    if (array.length !== (length ?? array.length) || array.some((index) => index < 0 || index >= limit))
      throw invalid(tag)
    return array
  }
  const starts = (tag: string, total: number, least: number): Int32Array => {
    const array = indices(tag, total + 1)
    const inOrder = array.every((start, i) => (i === 0 ? start === 0 : start - array[i - 1] >= least))
    if (!inOrder || array.at(-1) !== total) throw invalid(tag)
    return array
  }

  const vertices = new Float64Array(copy('VERT', 16))
  if (!vertices.every(Number.isFinite)) throw invalid('VERT')
  const ends = indices('ENDS', vertices.length / 2)
  const classes = indices('CLAS', classCount + 1)
  if (classes[0] !== 0) throw invalid('CLAS')
  const members = indices('MEMB', classes.length)
  const sets = { starts: starts('SETS', members.length, 2), members }
  const setCount = classes.length + sets.starts.length - 1
  const bounded = indices('BNDS', setCount, ends.length / 2)
  const leafEdges = indices('LEDG', bounded.length)
  const edgeStarts = starts('LSTA', leafEdges.length, 1)
  const covers = indices('COVR', setCount, edgeStarts.length - 1)
  return { graph: { vertices, ends, bounded, sets, classes }, covers, edgeStarts, leafEdges }
}

export function checkEdgeLeaves({ method, root, children, legend, covers }: EdgeTree, fault: Fault): void {
  const isSound = (slot: number): boolean =>
    slot >= 0 || leafIndex(slot) < (leafTag(slot) > UNDECIDED ? covers.length : legend.length + 1)
  if (![...METHODS, PM].includes(method)) throw fault('its method is not known')
  if (!isSound(root) || !children.every(isSound))
    throw fault('a leaf refers to a class or to edges that it does not hold')
}
