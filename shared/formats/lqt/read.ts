import type { EdgeTree, Method } from '../../edge-trees/edge-tree'
import type { RegionTree } from '../../region/tree'
import { unpackNodes } from '../../region/unpack-nodes'
import type { ReadRequest } from '../format'
import { damaged, readSections } from './container'
import { decodeHeader } from './header'

/** An edge tree's leaves are checked once its other sections are known, so here they need only fit a slot. */
const HIGHEST_LEAF = 2 ** 31 - 1

export async function read({ file, name, job }: ReadRequest): Promise<RegionTree | EdgeTree> {
  const sections = readSections(await file.read(), file.name)
  const { kind, grid, field, legend, nodes, method, edgesExamined } = decodeHeader(sections.get('HEAD'), file.name)
  const fault = (cause: string): Error => damaged(file.name, cause)
  const bytes = sections.get('TREE')
  if (!bytes) throw fault('it has no tree')
  const maximal = kind === 'region'
  const classes = maximal ? legend.length : HIGHEST_LEAF
  const coded = { bytes, nodes, depth: grid.depth, classes, maximal, fault }
  const { root, children } = await unpackNodes(coded, 'Reading', job)
  const common = { name, grid, field, legend, root, children }
  if (kind === 'region') return { kind, ...common }

  const { checkEdgeLeaves, decodeEdgeSections } = await import('./edge-sections')
  const arrays = decodeEdgeSections(sections, legend.length, fault)
  const tree = { kind, method: method as Method, edgesExamined: edgesExamined ?? 0, ...common, ...arrays }
  checkEdgeLeaves(tree, fault)
  return tree
}
