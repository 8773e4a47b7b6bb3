import type { EdgeTree } from '../../edge-trees/edge-tree'
import { packNodes, type PackedTree } from '../../region/pack-nodes'
import type { RegionTree } from '../../region/tree'
import type { WriteRequest } from '../format'
import { writeSections } from './container'
import { encodeHeader } from './header'

export interface LqtRequest extends Omit<WriteRequest<'region'>, 'dataset'> {
  dataset: RegionTree | EdgeTree | PackedTree
}

export async function writeLqt({ dataset: tree, output, job }: LqtRequest): Promise<void> {
  const { bytes, count } = 'packed' in tree ? tree.packed : await packNodes(tree, job)
  const sections = new Map([
    ['HEAD', encodeHeader({ ...tree, nodes: count })],
    ['TREE', bytes],
    ...(tree.kind === 'edge-tree' ? (await import('./edge-sections')).encodeEdgeSections(tree) : []),
  ])
  await writeSections(await output.open(), sections)
}
