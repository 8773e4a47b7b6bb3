import { boundsOf } from '../../grid/bounds'
import { cellAt, cellSize } from '../../grid/grid'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { EMPTY, type RegionTree } from '../../region/tree'
import { createTable } from '../../vector/attribute-table'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { VectorLayer } from '../../vector/layer'
import type { Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { matchRules, type ClassRule } from '../overlay/class-rules'
import { countUp } from '../../jobs/in-runs'
import { checkListable } from '../walk/listable'
import { searchBlocks } from './search-blocks'
import { Terrain, type Position } from './terrain'

export interface PathSettings {
  /** In the grid's CRS. */
  from: readonly [x: number, y: number]
  to: readonly [x: number, y: number]
  /**
   * Each rule gives a cost for a metre, or `impassable`, or `keep` for the class's own value. A class that no rule
   * matches is impassable, and so are empty cells.
   */
  costs: readonly ClassRule[]
}

export interface Path {
  /** One line, with the fields `cost` and `length`. */
  line: VectorLayer
  cost: number
  length: number
  /** Null for the units of a grid with no CRS. */
  unit: Ground['unit']
}

/** The cost is that of the line itself: its length on the ground in each class, times that class's cost. */
export async function leastCostPath(tree: RegionTree, settings: PathSettings, job: Job): Promise<Path> {
  await checkListable(tree, job)
  const { grid } = tree
  const [west, , , north] = grid.extent
  const size = cellSize(grid)
  const ground = await groundOf(grid, job)
  const terrain = new Terrain(tree, costsByClass(tree, settings.costs, job), ground)
  const place = (end: string, [x, y]: readonly [number, number]): Position => {
    const cell = cellAt(grid, x, y)
    if (!cell) {
      throw new DataError(`The ${end} (${x}, ${y}) is outside ${tree.name}, whose extent is ${grid.extent.join(', ')}.`)
    }
    if (terrain.costAt(cell.col, cell.row) < Infinity) return [(x - west) / size, (north - y) / size]
    throw new DataError(
      `The ${end} (${x}, ${y}) is on an impassable or empty cell of ${tree.name}. Move it, or give its class a cost.`,
    )
  }
  const found = await searchBlocks(terrain, place('start', settings.from), place('end', settings.to), job)
  if (!found) {
    throw new DataError(
      `No path across ${tree.name} joins the start and the end. Give a cost to more classes, or to empty cells.`,
    )
  }
  const { points, cost } = await straighten(found, terrain, job)

  const builder = new GeometryBuilder('line', points.length)
  let length = 0
  await countUp(points.length, 'Measuring the path', job, (i) => {
    const [x, y] = points[i]
    if (i > 0) length += ground.length(...points[i - 1], x, y)
    if (i === 0) builder.addVertex(...settings.from)
    else if (i === points.length - 1) builder.addVertex(...settings.to)
    else builder.addVertex(west + x * size, north - y * size)
  })
  builder.endFeature()
  const geometry = builder.finish()
  const fields = ['cost', 'length'].map((name) => ({ name, type: 'real' as const }))
  const table = createTable(fields, 1, (index) => [[cost, length][index]])
  const bounds = boundsOf(geometry.coordinates)
  const line: VectorLayer = { kind: 'vector', name: `${tree.name} path`, geometry, bounds, crs: grid.crs, table }
  return { line, cost, length, unit: ground.unit }
}

function costsByClass(tree: RegionTree, rules: readonly ClassRule[], job: Job): Float64Array {
  const matched = matchRules(tree, rules, (message) => job.warn(message))
  return Float64Array.from(matched, (rule, number) => {
    const cost = rule?.result(number === EMPTY ? undefined : tree.legend[number - 1])
    if (cost === undefined || cost === null || cost === 'impassable') return Infinity
    if (typeof cost === 'number' && cost >= 0) return cost
    throw new UsageError(`The rule ${rule?.text} gives the cost ${cost}. Give a number from 0 up, or impassable.`)
  })
}

/** Drops each vertex whose neighbours are joined as cheaply by a straight line, until none is left to drop. */
async function straighten(path: Position[], terrain: Terrain, job: Job): Promise<{ points: Position[]; cost: number }> {
  let points = path
  /** Of the stretch that ends at each point. */
  let costs = [0]
  for (let i = 1; i < path.length; i++) costs.push(await terrain.lineCost(path[i - 1], path[i], Infinity, job, 0))
  for (let before = Infinity; points.length < before;) {
    before = points.length
    const [keptPoints, keptCosts] = [[points[0]], [0]]
    for (let i = 1; i < before; i++) {
      let cost = costs[i]
      if (i + 1 < before) {
        const limit = (cost + costs[i + 1]) * (1 + 1e-12)
        const direct = await terrain.lineCost(points[i - 1], points[i + 1], limit, job, 1 - before / path.length)
        if (direct < Infinity) [cost, i] = [direct, i + 1]
      }
      keptPoints.push(points[i])
      keptCosts.push(cost)
    }
    points = keptPoints
    costs = keptCosts
  }
  return { points, cost: costs.reduce((sum, cost) => sum + cost) }
}
