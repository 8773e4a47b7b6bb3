import { crsIdentifier } from '../crs/crs'
import { summarizeRegionInSteps, type CensusSummary } from '../datasets/summary'
import type { Bounds } from '../grid/bounds'
import { cellSize } from '../grid/grid'
import { counted, grouped, unitSymbol } from '../jobs/wording'
import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import type { RegionTree } from '../region/tree'
import type { Value } from '../vector/attribute-table'

/** What every command that makes or reads a region quadtree says of it. */
export interface TreeReport {
  depth: number
  extent: Bounds
  crs: string | null
  crsName: string | null
  unit: string | null
  cellSize: number
  field: string | null
  /** All leaves; `blocks` counts the non-empty ones. */
  leaves: number
  blocks: number
  /** `area` is in square units of the CRS. */
  classes: { value: Value; cells: number; area: number }[]
}

export async function reportTree(tree: RegionTree, job: Job): Promise<TreeReport> {
  return reportCensus(tree, await summarizeRegionInSteps(tree, job), job)
}

export async function reportCensus(
  { grid, field }: Pick<RegionTree, 'grid' | 'field'>,
  { leaves, blocks, classes }: CensusSummary,
  job: Job,
): Promise<TreeReport> {
  const { crs } = grid
  const listed: TreeReport['classes'] = []
  await countUp(classes.length, 'Summarizing', job, (index) => {
    const { value, cells, area } = classes[index]
    listed.push({ value, cells, area })
  })
  return {
    depth: grid.depth,
    extent: grid.extent,
    crs: crs && crsIdentifier(crs),
    crsName: crs?.name ?? null,
    unit: crs?.unit ?? null,
    cellSize: cellSize(grid),
    field,
    leaves,
    blocks,
    classes: listed,
  }
}

export function describeTree(report: TreeReport): string[] {
  const { depth, extent, unit, field, leaves, blocks, classes } = report
  const size = Number(report.cellSize.toPrecision(6))
  const cells = classes.reduce((sum, entry) => sum + entry.cells, 0)
  return [
    `Grid     depth ${depth}: ${grouped(2 ** depth)} cells a side, each ${size} ${unitSymbol(unit)}`,
    `Extent   ${extent.join(', ')}`,
    `CRS      ${describeCrs(report)}`,
    `Blocks   ${grouped(blocks)}, covering ${counted(cells, 'cell')} (${counted(leaves, 'leaf', 'leaves')} with the empty ones)`,
    `Classes  ${grouped(classes.length)}${field === null ? '' : `, by ${field}`}`,
  ]
}

export function describeCrs({ crs, crsName }: Pick<TreeReport, 'crs' | 'crsName'>): string {
  return crs?.startsWith('EPSG:') ? `${crsName} (${crs})` : (crsName ?? 'none')
}
