import type { Crs } from '../crs/crs'
import type { EdgeTree, Method } from '../edge-trees/edge-tree'
import { measure, type Measures } from '../edge-trees/measure'
import type { Bounds } from '../grid/bounds'
import { cellSize, type Grid } from '../grid/grid'
import { inRuns } from '../jobs/in-runs'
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
  return regionSummaries.get(tree) ?? keepSummary(tree, summarizeCensus(tree, takeCensus(tree)))
}

/** The same, for a tree that may be too large to count between two checkpoints. */
export async function summarizeRegionInSteps(tree: RegionTree, job: Job): Promise<RegionSummary> {
  return (
    regionSummaries.get(tree) ??
    keepSummary(tree, await summarizeCensusInSteps(tree, await takeCensusInSteps(tree, job), job))
  )
}

/** A dataset under another name, which need not be counted again. */
export function renamed(dataset: Dataset, name: string): Dataset {
  if (dataset.kind !== 'region') return { ...dataset, name }
  const [tree, known] = [{ ...dataset, name }, regionSummaries.get(dataset)]
  if (known) regionSummaries.set(tree, { ...known, name })
  return tree
}

/** For a tree whose blocks are counted already. */
export function keepSummary(tree: RegionTree, counts: CensusSummary): RegionSummary {
  const { name, grid, field } = tree
  const whole = { kind: 'region', name, crs: grid.crs, bounds: occupiedBounds(tree), grid, field, ...counts } as const
  regionSummaries.set(tree, whole)
  return whole
}

type Counted = Pick<RegionTree, 'grid' | 'legend'>

function summarizeCensus(tree: Counted, census: Census): CensusSummary {
  const { summary, listClasses } = startSummary(tree, census)
  listClasses(0, tree.legend.length)
  return summary
}

export async function summarizeCensusInSteps(tree: Counted, census: Census, job: Job): Promise<CensusSummary> {
  const { summary, listClasses } = startSummary(tree, census)
  await inRuns(tree.legend.length, 'Summarizing', job, listClasses)
  return summary
}

function startSummary(
  { grid, legend }: Counted,
  { cellsByClass, blocksByClass, blocksByLevel }: Census,
): { summary: CensusSummary; listClasses: (start: number, end: number) => void } {
  const cellArea = cellSize(grid) ** 2
  const blocks = blocksByLevel.reduce((sum, count) => sum + count)
  const classes: CensusSummary['classes'] = []
  const listClasses = (start: number, end: number): void => {
    for (let own = start + 1; own <= end; own++) {
      const cells = cellsByClass[own]
      if (cells === 0) continue
      classes.push({ class: own, value: legend[own - 1], cells, blocks: blocksByClass[own], area: cells * cellArea })
    }
  }
  const summary = { leaves: blocks + blocksByClass[EMPTY], blocks, blocksByLevel: Array.from(blocksByLevel), classes }
  return { summary, listClasses }
}
