import { crsIdentifier } from '../../crs/crs'
import { boundsOf } from '../../grid/bounds'
import { blockBounds, type Block } from '../../grid/grid'
import { mortonCode, quadkey } from '../../grid/morton'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { LIMITS, overLimit } from '../../jobs/limits'
import { foreseePointLeaves } from '../../lockstep/foresee-point-leaves'
import { buildPointTree, checkPointCount, pointsOfLeaf, type PointTree } from '../../lockstep/point-tree'
import { LeafCursor } from '../../region/leaf-cursor'
import { createTable, type Field, type Value } from '../../vector/attribute-table'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { VectorLayer } from '../../vector/layer'
import { CONVERT_PARAMETERS } from '../convert-parameters'
import type { Outcome } from '../operation'
import { checkSettings } from '../parameter'
import { prepareConversion } from '../prepare-conversion'
import type { TreeReport } from '../tree-report'
import { reportSteps, type StepReport } from './step-report'

export interface PrTreeReport extends StepReport, Pick<TreeReport, 'depth' | 'extent' | 'crs' | 'crsName' | 'leaves'> {
  bucketSize: number
  points: number
  nodes: number
  occupiedLeaves: number
  height: number
}

export async function runPrTree(
  input: VectorLayer,
  { bucketSize, occupiedOnly, ...others }: { bucketSize: number; occupiedOnly: boolean },
  job: Job,
): Promise<Outcome<PrTreeReport>> {
  const { name } = input
  const { type } = input.geometry
  if (type !== 'point') throw new DataError(`${name} holds ${type}s. Choose a layer of points.`)
  const settings = checkSettings(CONVERT_PARAMETERS, others)
  const takesAll = [settings.extent, settings.where, settings.features].every((choice) => choice === undefined)
  if (takesAll && settings.grid !== 'web-mercator' && !settings.crs)
    checkPointCount(input.geometry.coordinates.length / 2)
  const { geometry, grid } = await prepareConversion(input, settings, undefined, job)
  const request = { coordinates: geometry.coordinates, grid, bucketSize }
  const forecast = occupiedOnly ? null : await foreseePointLeaves(request, mostSquares(), job)
  if (forecast) throw tooManyLeaves(` Depth ${forecast.deepest} would fit too.`)
  const { tree, steps } = await buildPointTree(request, job)
  const { depth, extent, crs } = grid
  const report = {
    depth,
    extent,
    crs: crs && crsIdentifier(crs),
    crsName: crs?.name ?? null,
    bucketSize,
    points: tree.leafPoints.length,
    nodes: tree.children.length + 1,
    leaves: (3 * tree.children.length) / 4 + 1,
    occupiedLeaves: tree.pointStarts.length - 1,
    height: steps.length - 1,
    ...reportSteps(steps, depth),
  }
  return { output: await layerOfLeaves(tree, name, occupiedOnly, job), report }
}

const mostSquares = (): number => Math.floor(LIMITS.vertices / 5)

function tooManyLeaves(moreAdvice = ''): DataError {
  return overLimit('The tree', mostSquares(), 'leaves', `Use a larger --bucket-size, or --occupied-only.${moreAdvice}`)
}

/** A square for each leaf, in Morton order. A region tree would not do, since it merges siblings with equal counts. */
async function layerOfLeaves(tree: PointTree, name: string, occupiedOnly: boolean, job: Job): Promise<VectorLayer> {
  const { grid } = tree
  const count = occupiedOnly ? tree.pointStarts.length - 1 : (3 * tree.children.length) / 4 + 1
  if (count > mostSquares()) throw tooManyLeaves()
  const [cols, rows, levels, counts] = Array.from({ length: 4 }, () => new Int32Array(count))
  const squares = new GeometryBuilder('polygon', 5 * count)
  for (let leaf = new LeafCursor(tree), i = 0; leaf.next();) {
    const points = pointsOfLeaf(tree, ~leaf.class).length
    if (occupiedOnly && points === 0) continue
    if (i % 8192 === 0) await job.checkpoint('Listing leaves', i / count)
    cols[i] = leaf.col
    rows[i] = leaf.row
    levels[i] = leaf.level
    counts[i++] = points
    const [west, south, east, north] = blockBounds(grid, leaf)
    squares.addVertex(west, south)
    squares.addVertex(east, south)
    squares.addVertex(east, north)
    squares.addVertex(west, north)
    squares.endFeature()
  }
  const blockOf = (i: number): Block => ({ col: cols[i], row: rows[i], level: levels[i] })
  const columns: Record<string, (i: number) => Value> = {
    morton: (i) => mortonCode(cols[i], rows[i]),
    level: (i) => levels[i],
    col: (i) => cols[i],
    row: (i) => rows[i],
    quadkey: (i) => quadkey(blockOf(i), grid.depth),
    count: (i) => counts[i],
  }
  const fields = Object.keys(columns).map((key): Field => ({ name: key, type: key === 'quadkey' ? 'text' : 'integer' }))
  const table = createTable(fields, count, (index) => Array.from(cols, (_, i) => columns[fields[index].name](i)))
  const geometry = squares.finish()
  return { kind: 'vector', name, geometry, bounds: boundsOf(geometry.coordinates), crs: grid.crs, table }
}
