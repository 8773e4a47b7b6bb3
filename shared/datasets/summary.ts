import type { Crs } from '../crs/crs'
import type { EdgeTree, Method } from '../edge-trees/edge-tree'
import { measure, type Measures } from '../edge-trees/measure'
import type { Bounds } from '../grid/bounds'
import { cellSize, type Grid } from '../grid/grid'
import type { Job } from '../jobs/job'
import { occupiedBounds, takeCensus, takeCensusInSteps, type Census } from '../region/census'
import { EMPTY, type RegionTree } from '../region/tree'
import type { Field, Value } from '../vector/attribute-table'
import { featureCount, type GeometryType, type VectorLayer } from '../vector/layer'
import type { Dataset } from './dataset'

interface CommonSummary {
  name: string
  crs: Crs | null
  /** Around what the dataset holds, in its own CRS; null when it holds nothing. */
  bounds: Bounds | null
}

export interface VectorSummary extends CommonSummary {
  kind: 'vector'
  geometryType: GeometryType
  features: number
  vertices: number
  fields: readonly Field[]
}

export interface ClassSummary {
  /** The class's number in the tree, which also picks its colour. */
  class: number
  value: Value
  cells: number
  blocks: number
  /** In square units of the CRS. */
  area: number
}

export interface CensusSummary {
  /** All leaves, the empty ones included. */
  leaves: number
  /** Non-empty leaves. */
  blocks: number
  blocksByLevel: number[]
  /** The classes that cover a cell, in legend order. */
  classes: ClassSummary[]
}

export interface RegionSummary extends CommonSummary, CensusSummary {
  kind: 'region'
  grid: Grid
  field: string | null
}

export interface EdgeTreeSummary extends CommonSummary, Measures {
  kind: 'edge-tree'
  method: Method
  grid: Grid
  field: string | null
  legend: Value[]
}

export interface TableSummary extends CommonSummary {
  kind: 'table'
  rows: number
  fields: readonly Field[]
}

export interface FileSummary extends CommonSummary {
  kind: 'file'
  fileName: string
  bytes: number
}

/** What can be said of a dataset without holding it. */
export type Summary = VectorSummary | RegionSummary | EdgeTreeSummary | TableSummary | FileSummary

export function summarize(dataset: Dataset): Summary {
  const { kind, name } = dataset
  const unplaced = { name, crs: null, bounds: null }
  switch (kind) {
    case 'vector':
      return summarizeVector(dataset)
    case 'region':
      return summarizeRegion(dataset)
    case 'edge-tree':
      return summarizeEdgeTree(dataset)
    case 'table':
      return { kind, ...unplaced, rows: dataset.table.rowCount, fields: dataset.table.fields }
    case 'file':
      return { kind, ...unplaced, fileName: dataset.fileName, bytes: dataset.bytes.length }
  }
}

function summarizeEdgeTree(tree: EdgeTree): EdgeTreeSummary {
  const { kind, name, method, grid, field, legend } = tree
  return { kind, name, crs: grid.crs, bounds: grid.extent, method, grid, field, legend, ...measure(tree) }
}

export function summarizeVector({ name, crs, bounds, geometry, table }: VectorLayer): VectorSummary {
  return {
    kind: 'vector',
    name,
    crs,
    bounds,
    geometryType: geometry.type,
    features: featureCount(geometry),
    vertices: geometry.coordinates.length / 2,
    fields: table.fields,
  }
}

/** A summary costs a pass over the tree, and both an operation and its host ask for one. */
const regionSummaries = new WeakMap<RegionTree, RegionSummary>()

export function summarizeRegion(tree: RegionTree): RegionSummary {
  return regionSummaries.get(tree) ?? keepSummary(tree, takeCensus(tree))
}

/** The same, for a tree that may be too large to count between two checkpoints. */
export async function summarizeRegionInSteps(tree: RegionTree, job: Job): Promise<RegionSummary> {
  return regionSummaries.get(tree) ?? keepSummary(tree, await takeCensusInSteps(tree, job))
}

/** A dataset under another name, which need not be counted again. */
export function renamed(dataset: Dataset, name: string): Dataset {
  if (dataset.kind !== 'region') return { ...dataset, name }
  const [tree, known] = [{ ...dataset, name }, regionSummaries.get(dataset)]
  if (known) regionSummaries.set(tree, { ...known, name })
  return tree
}

/** For a tree whose census is known already. */
export function keepSummary(tree: RegionTree, census: Census): RegionSummary {
  const { name, grid, field } = tree
  const summary = { kind: 'region', name, crs: grid.crs, bounds: occupiedBounds(tree), grid, field } as const
  const whole = { ...summary, ...summarizeCensus(tree, census) }
  regionSummaries.set(tree, whole)
  return whole
}

export function summarizeCensus(
  { grid, legend }: Pick<RegionTree, 'grid' | 'legend'>,
  { cellsByClass, blocksByClass, blocksByLevel }: Census,
): CensusSummary {
  const cellArea = cellSize(grid) ** 2
  const blocks = blocksByLevel.reduce((sum, count) => sum + count)
  return {
    leaves: blocks + blocksByClass[EMPTY],
    blocks,
    blocksByLevel: Array.from(blocksByLevel),
    classes: legend
      .map((value, index) => {
        const cells = cellsByClass[index + 1]
        return { class: index + 1, value, cells, blocks: blocksByClass[index + 1], area: cells * cellArea }
      })
      .filter(({ cells }) => cells > 0),
  }
}
