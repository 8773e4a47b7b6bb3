import type { WriteRequest } from '../format'
import { writeSections } from './container'
import { encodeHeader } from './header'
import { encodeNodes } from './node-coding'

export async function writeRegionLqt({ dataset: tree, output, job }: WriteRequest<'region'>): Promise<void> {
  const sections = new Map([
    ['HEAD', encodeHeader({ ...tree, nodes: tree.children.length / 4 })],
    ['TREE', await encodeNodes(tree, job)],
  ])
  await writeSections(await output.open(), sections)
}
