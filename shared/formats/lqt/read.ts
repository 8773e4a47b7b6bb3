import type { RegionTree } from '../../region/tree'
import type { ReadRequest } from '../format'
import { damaged, readSections } from './container'
import { decodeHeader } from './header'
import { decodeNodes } from './node-coding'

export async function read({ file, name, job }: ReadRequest): Promise<RegionTree> {
  const sections = readSections(await file.read(), file.name)
  const { grid, field, legend, nodes } = decodeHeader(sections.get('HEAD'), file.name)
  const fault = (cause: string): Error => damaged(file.name, cause)
  const bytes = sections.get('TREE')
  if (!bytes) throw fault('it has no tree')
  const { root, children } = await decodeNodes({ bytes, nodes, depth: grid.depth, classes: legend.length, fault }, job)
  return { kind: 'region', name, grid, field, legend, root, children }
}
