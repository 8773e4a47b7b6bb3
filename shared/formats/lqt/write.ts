import type { WriteRequest } from '../format'
import { writeSections } from './container'
import { encodeHeader } from './header'
import { encodeNodes } from './node-coding'

export async function writeLqt({
  dataset: tree,
  output,
  job,
}: WriteRequest<'region'> | WriteRequest<'edge-tree'>): Promise<void> {
  const sections = new Map([
    ['HEAD', encodeHeader({ ...tree, nodes: tree.children.length / 4 })],
    ['TREE', await encodeNodes(tree, job)],
    ...(tree.kind === 'edge-tree' ? (await import('./edge-sections')).encodeEdgeSections(tree) : []),
  ])
  await writeSections(await output.open(), sections)
}
