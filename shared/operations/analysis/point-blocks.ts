import { pointsPerBlock, type PointBlockSettings } from '../../analysis/points/points-per-block'
import type { Bounds } from '../../grid/bounds'
import { gridAround, gridOver } from '../../grid/choose-grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { findField } from '../../vector/find-field'
import type { VectorLayer } from '../../vector/layer'
import type { Outcome } from '../operation'

interface Counting extends Pick<PointBlockSettings, 'field' | 'minimum' | 'rest'> {
  depth: number
  splitAbove?: number
  extent?: Bounds
}

export interface PointBlockReport {
  depth: number
  extent: Bounds
  blocks: number
  published: number
  withheld: number
}

export async function countInBlocks(
  points: VectorLayer,
  { depth, extent, splitAbove, ...settings }: Counting,
  job: Job,
): Promise<Outcome<PointBlockReport>> {
  const { name, bounds, crs } = points
  if (!bounds) throw new DataError(`${name} has no geometry, so there is nothing to count.`)
  const grid = extent ? gridOver(extent, { depth }, crs) : gridAround(bounds, { depth }, crs)
  const { layer, withheld } = await pointsPerBlock(points, { ...settings, grid, bucketSize: splitAbove }, job)
  const counts = layer.table.column(findField(layer, 'count')) as readonly number[]
  const published = counts.reduce((sum, count) => sum + count, 0)
  return { output: layer, report: { depth, extent: grid.extent, blocks: counts.length, published, withheld } }
}
