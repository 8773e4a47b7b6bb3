import { summarizeRegion } from '../../datasets/summary'
import { blockBounds, cellSize, isWebMercatorGrid } from '../../grid/grid'
import { mortonCode, quadkey } from '../../grid/morton'
import { quadbin } from '../../grid/quadbin'
import { LeafCursor } from '../../region/leaf-cursor'
import { EMPTY, type RegionTree } from '../../region/tree'
import type { Value } from '../../vector/attribute-table'
import type { WriteOptions } from '../format'
import { columnOf, type Column } from './columns'
import type { FeatureCursor, FeatureStream } from './stream'

/** A square for each block, in Morton order, with the columns of the block CSV. */
export function blockFeatures(tree: RegionTree, { includeEmpty = false }: WriteOptions): FeatureStream {
  const { grid, name } = tree
  const { depth } = grid
  const { bounds, blocks, leaves } = summarizeRegion(tree)
  return {
    name,
    crs: grid.crs,
    bounds: includeEmpty ? blockBounds(grid, { col: 0, row: 0, level: depth }) : bounds,
    type: 'polygon',
    multi: false,
    uniform: true,
    count: includeEmpty ? leaves : blocks,
    columns: blockColumns(tree),
    open: () => {
      const leaf = new LeafCursor(tree)
      return blockCursor(tree, leaf, includeEmpty, () => leaf.class)
    },
  }
}

type Classified = Pick<RegionTree, 'grid' | 'legend'>

export function blockColumns({ grid, legend }: Classified): Column[] {
  const { depth } = grid
  const columns: Column[] = [
    { name: 'morton', type: 'int64', samples: [4 ** depth] },
    columnOf('level', [depth]),
    columnOf('col', [2 ** depth]),
    columnOf('row', [2 ** depth]),
    columnOf('quadkey', ['0'.repeat(depth)]),
    columnOf('value', legend),
    ...['west', 'south', 'east', 'north'].map((side) => columnOf(side, grid.extent, 'real')),
  ]
  if (isWebMercatorGrid(grid)) {
    columns.push({ name: 'quadbin', type: 'id', samples: [quadbin({ col: 0, row: 0, level: 0 }, depth)] })
  }
  return columns
}

/** Steps `leaf` along. `classOfLeaf` gives the class to report where it stands. */
export function blockCursor(
  { grid, legend }: Classified,
  leaf: LeafCursor,
  includeEmpty: boolean,
  classOfLeaf: () => number,
): FeatureCursor {
  const [west, , , north] = grid.extent
  const size = cellSize(grid)
  const tiled = isWebMercatorGrid(grid)
  const ring = new Float64Array(10)
  const shape = [[ring]]
  return {
    next() {
      do if (!leaf.next()) return false
      while (leaf.class === EMPTY && !includeEmpty)
      const side = 1 << leaf.level
      ring[0] = ring[6] = ring[8] = west + leaf.col * size
      ring[1] = ring[3] = ring[9] = north - (leaf.row + side) * size
      ring[2] = ring[4] = west + (leaf.col + side) * size
      ring[5] = ring[7] = north - leaf.row * size
      return true
    },
    shape: () => shape,
    values() {
      const { col, row, level } = leaf
      const found = classOfLeaf()
      const value = found === EMPTY ? null : legend[found - 1]
      const key = quadkey(leaf, grid.depth)
      const values: Value[] = [mortonCode(col, row), level, col, row, key, value, ring[0], ring[1], ring[4], ring[5]]
      if (tiled) values.push(quadbin(leaf, grid.depth))
      return values
    },
  }
}
