import { findPatches } from '../../analysis/shape/patches'
import {
  BOUNDS_EXPLAINED,
  classStatistics,
  type ClassRow,
  type ClassStatistics,
} from '../../analysis/statistics/class-statistics'
import type { Job } from '../../jobs/job'
import type { RegionTree } from '../../region/tree'
import type { Value } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import type { Outcome } from '../operation'
import { areaTable, legendType, tidy, type Column } from './area-page'
import type { GroundUnit } from './describe-areas'

export interface ClassReport extends Omit<ClassStatistics, 'rows'> {
  boundsExplained: string
  classes: (Omit<ClassRow, 'centroid'> & { centroid: ClassRow['centroid'] | null })[]
}

export async function tabulateClasses(
  tree: RegionTree,
  source: VectorLayer | undefined,
  job: Job,
): Promise<Outcome<ClassReport>> {
  const polygons = source && (await (await import('./rasterize-inputs')).sourcePolygonsOf(tree, source, job))
  const { unit, bounds, rows } = await classStatistics(tree, job, polygons)
  const classes = rows.map((row) => ({ ...row, centroid: row.cells > 0 ? row.centroid : null }))
  const report = { unit, bounds, boundsExplained: BOUNDS_EXPLAINED[bounds], classes }
  const columns: Column<(typeof classes)[number]>[] = [
    ['value', legendType(tree.legend), ({ value }) => value],
    ['cells', 'integer', ({ cells }) => cells],
    ['area', 'real', ({ area }) => tidy(area)],
    ['area_low', 'real', ({ areaLow }) => tidy(areaLow)],
    ['area_high', 'real', ({ areaHigh }) => tidy(areaHigh)],
    ['perimeter', 'real', ({ perimeter }) => tidy(perimeter)],
    ['centroid_x', 'real', ({ centroid }) => centroid && tidy(centroid[0])],
    ['centroid_y', 'real', ({ centroid }) => centroid && tidy(centroid[1])],
  ]
  return { output: areaTable(`${tree.name} statistics`, classes, columns, report, report.boundsExplained), report }
}

export interface PatchReport {
  unit: GroundUnit
  patches: { patch: number; value: Value; cells: number; area: number }[]
}

export async function tabulatePatches(tree: RegionTree, connectivity: 4 | 8, job: Job): Promise<Outcome<PatchReport>> {
  const found = await findPatches(tree, connectivity, job)
  const patches = Array.from(found.classes, (own, index) => ({
    patch: index + 1,
    value: tree.legend[own - 1],
    cells: found.cells[index],
    area: found.areas[index],
  }))
  const columns: Column<(typeof patches)[number]>[] = [
    ['patch', 'integer', ({ patch }) => patch],
    ['value', legendType(tree.legend), ({ value }) => value],
    ['cells', 'integer', ({ cells }) => cells],
    ['area', 'real', ({ area }) => tidy(area)],
  ]
  const report = { unit: found.unit, patches }
  return { output: areaTable(`${tree.name} patches`, patches, columns, report), report }
}
