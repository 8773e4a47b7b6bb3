import { PointClassifier } from '../../edge-trees/classify-point'
import { edgesOfLeaf, HOMOGENEOUS, LEAF_KINDS, leafKind, leafSlot, type EdgeTree } from '../../edge-trees/edge-tree'
import { LeafCursor } from '../../region/leaf-cursor'
import { EMPTY, type Slot } from '../../region/tree'
import type { WriteOptions } from '../format'
import { blockColumns, blockCursor } from './block-features'
import { columnOf } from './columns'
import type { FeatureStream } from './stream'

const EMPTY_LEAF = leafSlot(HOMOGENEOUS, EMPTY)

/** The longest text of a double, with the separator after it. */
const NUMBER_WIDTH = 26

/** A square for each leaf of an edge tree, with the columns of a block, then its kind and its whole edges as WKT. */
export function leafFeatures(tree: EdgeTree, { includeEmpty = false }: WriteOptions): FeatureStream {
  const { name, grid, edgeStarts } = tree
  const slots = tree.root < 0 ? Int32Array.of(tree.root) : tree.children
  const mostEdges = edgeStarts.reduce((most, start, i) => Math.max(most, start - edgeStarts[Math.max(i - 1, 0)]), 0)
  const widest = ' '.repeat(20 + mostEdges * (4 * NUMBER_WIDTH + 2))
  return {
    name,
    crs: grid.crs,
    bounds: grid.extent,
    type: 'polygon',
    multi: false,
    count: slots.reduce((count, slot) => count + Number(slot < 0 && (includeEmpty || slot !== EMPTY_LEAF)), 0),
    columns: [...blockColumns(tree), columnOf('kind', LEAF_KINDS), columnOf('edges', [widest])],
    open() {
      const classifier = new PointClassifier(tree)
      const { lines } = classifier
      const leaf = new LeafCursor(tree)
      const blocks = blockCursor(tree, leaf, includeEmpty, () => {
        const half = 2 ** (leaf.level - 1)
        return classifier.classAt(lines.x(leaf.col + half), lines.y(leaf.row + half))
      })
      return {
        ...blocks,
        values: () => [...blocks.values(), leafKind(tree, ~leaf.class), edgesText(tree, ~leaf.class)],
      }
    },
  }
}

function edgesText(tree: EdgeTree, leaf: Slot): string | null {
  const { vertices, ends } = tree.graph
  const endText = (end: number): string => `${vertices[2 * ends[end]]} ${vertices[2 * ends[end] + 1]}`
  const edges = Array.from(edgesOfLeaf(tree, leaf), (edge) => `(${endText(2 * edge)},${endText(2 * edge + 1)})`)
  return edges.length === 0 ? null : `MULTILINESTRING (${edges.join()})`
}
