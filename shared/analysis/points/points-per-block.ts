import { boundsOf } from '../../grid/bounds'
import { blockBounds, type Grid } from '../../grid/grid'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { counted } from '../../jobs/wording'
import { buildPointTree, pointsOfLeaf, type PointTree } from '../../lockstep/point-tree'
import { EMPTY_LEAF, type Slot } from '../../region/tree'
import { createTable, type Field, type Value } from '../../vector/attribute-table'
import { findField } from '../../vector/find-field'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { VectorLayer } from '../../vector/layer'
import { groundOf } from '../ground/ground-of'
import { countUp } from '../../jobs/in-runs'
import { descend, SPLIT } from '../walk/descend'

const STAGE = 'Counting points'

export interface PointBlockSettings {
  /** In the layer's CRS. No block is smaller than one of its cells. */
  grid: Grid
  /** A field of numbers to sum and average. */
  field?: string
  /** No published block holds fewer points. 1 unless given. */
  minimum?: number
  /** A block with no more points than this is not split. The minimum unless given. */
  bucketSize?: number
  /**
   * For a block whose split would leave a quarter with too few points: `merge` (the default) keeps the block whole, so
   * that every point is published, and `withhold` splits it and leaves that quarter out.
   */
  rest?: 'merge' | 'withhold'
}

export interface PointBlocks {
  /** A square for each block, in Morton order, with `level`, `area` and `count`, and `sum` and `mean` for a field. */
  layer: VectorLayer
  /** Points on the grid that are in no published block. */
  withheld: number
}

/** Three for each slot: its points, those of them that have a value, and the sum of the values. */
const [COUNT, VALUED, SUM, TOTALS] = [0, 1, 2, 3]

/** Counts points in the blocks of a PR quadtree. A sum or mean of fewer values than the minimum is left missing. */
export async function pointsPerBlock(
  points: VectorLayer,
  settings: PointBlockSettings,
  job: Job,
): Promise<PointBlocks> {
  const { grid, field, minimum = 1, bucketSize = minimum, rest = 'merge' } = settings
  if (points.geometry.type !== 'point') {
    throw new DataError(`${points.name} holds ${points.geometry.type}s. Choose a layer of points.`)
  }
  if (!Number.isInteger(minimum) || minimum < 1) {
    throw new UsageError(`The minimum count must be a whole number from 1 up, not ${minimum}.`)
  }
  const values = field === undefined ? null : await valuesOfPoints(points, field, job)
  const { tree } = await buildPointTree({ coordinates: points.geometry.coordinates, grid, bucketSize }, job)
  const totalOf = await addUp(tree, values, job)
  const ground = await groundOf(grid, job)

  const builder = new GeometryBuilder('polygon')
  const columns: Value[][] = [[], [], [], [], []]
  let withheld = 0
  let unsummed = 0
  const isTooFew = (slot: Slot): boolean => totalOf(slot, COUNT) > 0 && totalOf(slot, COUNT) < minimum
  const descent = { stage: STAGE, depth: grid.depth, a: tree, unbrokenLevel: 5, builds: false }
  await descend(descent, job, (slot, _, col, row, level) => {
    const count = totalOf(slot, COUNT)
    if (count < minimum) {
      withheld += count
      return EMPTY_LEAF
    }
    if (slot >= 0) {
      const quarters = tree.children.subarray(4 * slot, 4 * slot + 4)
      const splits =
        rest === 'merge' ? !quarters.some(isTooFew) : quarters.some((quarter) => totalOf(quarter, COUNT) >= minimum)
      if (splits) return SPLIT
    }
    const [west, south, east, north] = blockBounds(grid, { col, row, level })
    builder.addVertex(west, north)
    builder.addVertex(west, south)
    builder.addVertex(east, south)
    builder.addVertex(east, north)
    builder.endFeature()
    const valued = totalOf(slot, VALUED)
    const sum = valued >= minimum ? totalOf(slot, SUM) : null
    if (sum === null && valued > 0) unsummed++
    const entries = [
      level,
      ground.area(col, row, 1 << level, 1 << level),
      count,
      sum,
      sum === null ? null : sum / valued,
    ]
    entries.forEach((entry, index) => columns[index].push(entry))
    return EMPTY_LEAF
  })
  if (withheld > 0) job.warn(`Withheld ${counted(withheld, 'point')} in blocks of fewer than ${minimum}.`)
  if (unsummed > 0) {
    job.warn(
      `Left out the sum and mean of ${counted(unsummed, 'block')} with fewer than ${minimum} values of ${field}.`,
    )
  }

  const geometry = builder.finish()
  const fields = ['level', 'area', 'count', ...(values ? ['sum', 'mean'] : [])].map((name): Field => {
    return { name, type: name === 'level' || name === 'count' ? 'integer' : 'real' }
  })
  const table = createTable(fields, columns[0].length, (index) => columns[index])
  const bounds = boundsOf(geometry.coordinates)
  return {
    layer: { kind: 'vector', name: `${points.name} per block`, geometry, bounds, crs: grid.crs, table },
    withheld,
  }
}

/** NaN for a missing value. Each point of a feature with several has the feature's value. */
async function valuesOfPoints(layer: VectorLayer, field: string, job: Job): Promise<Float64Array> {
  const index = findField(layer, field)
  const { type } = layer.table.fields[index]
  if (type !== 'integer' && type !== 'real') {
    throw new DataError(`The field ${field} of ${layer.name} does not hold numbers. Choose one that can be summed.`)
  }
  const column = layer.table.column(index)
  const { coordinates, partStarts, featureStarts } = layer.geometry
  const values = new Float64Array(coordinates.length / 2)
  await countUp(column.length, STAGE, job, (feature) => {
    values.fill(
      Number(column[feature] ?? NaN),
      partStarts[featureStarts[feature]],
      partStarts[featureStarts[feature + 1]],
    )
  })
  return values
}

async function addUp(
  tree: PointTree,
  values: Float64Array | null,
  job: Job,
): Promise<(slot: Slot, total: number) => number> {
  const { children, pointStarts } = tree
  const leaves = pointStarts.length
  const totals = new Float64Array(TOTALS * (leaves + children.length / 4))
  const placeOf = (slot: Slot): number => TOTALS * (leaves + slot)
  await countUp(leaves, STAGE, job, (leaf) => {
    const own = pointsOfLeaf(tree, ~leaf)
    const place = placeOf(~leaf)
    totals[place + COUNT] = own.length
    if (!values) return
    for (const point of own) {
      if (Number.isNaN(values[point])) continue
      totals[place + VALUED]++
      totals[place + SUM] += values[point]
    }
  })
  // A node comes after its children, so theirs are complete by its turn.
  await countUp(children.length, STAGE, job, (i) => {
    for (let total = 0; total < TOTALS; total++) totals[placeOf(i >> 2) + total] += totals[placeOf(children[i]) + total]
  })
  return (slot, total) => totals[placeOf(slot) + total]
}
