import { blockBounds } from '../../shared/grid/grid'
import { mortonCode } from '../../shared/grid/morton'
import { UsageError } from '../../shared/jobs/errors'
import { classFinderOf, type ClassFinder } from '../../shared/operations/queries/class-finder'
import { LeafCursor } from '../../shared/region/leaf-cursor'
import { EMPTY } from '../../shared/region/tree'
import type * as Api from './api'
import { datasetOfKind } from './handles'

export function* blocks(handle: Api.Dataset): IterableIterator<Api.Block> {
  const tree = datasetOfKind(handle, 'region')
  for (const leaf = new LeafCursor(tree); leaf.next();) {
    if (leaf.class === EMPTY) continue
    const { level, col, row } = leaf
    const value = tree.legend[leaf.class - 1]
    yield { morton: mortonCode(col, row), level, col, row, value, bounds: blockBounds(tree.grid, leaf) }
  }
}

export function* rows(handle: Api.Dataset): IterableIterator<Record<string, Api.Value>> {
  const { table } = datasetOfKind(handle, 'table', 'vector')
  for (let row = 0; row < table.rowCount; row++) {
    yield Object.fromEntries(table.fields.map(({ name }, index) => [name, table.column(index)[row]]))
  }
}

const FINDERS = new WeakMap<object, ClassFinder>()

export function valueAt(handle: Api.Dataset, x: number, y: number): Api.Value | undefined {
  const tree = datasetOfKind(handle, 'region', 'edge-tree')
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new UsageError(`A point is two numbers, not ${x} and ${y}.`)
  let finder = FINDERS.get(tree)
  if (!finder) FINDERS.set(tree, (finder = classFinderOf(tree)))
  const found = finder.classAt(x, y)
  return found === EMPTY ? undefined : tree.legend[found - 1]
}
