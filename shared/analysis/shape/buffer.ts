import { isWebMercatorGrid, MAX_DEPTH } from '../../grid/grid'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { coveringGrid } from '../align/covering-grid'
import { regrid } from '../align/resample'
import { clamp, type Ground } from '../ground/ground'
import { groundOf } from '../ground/ground-of'
import { holdsBlock, meetsBlock, occupiedRange, sharedRange, type CellRange } from '../walk/cell-range'
import { countUp } from '../../jobs/in-runs'
import { descend, mapClasses, SPLIT } from '../walk/descend'
import { NearestCell } from './nearest-cell'

/** A centre at exactly the distance is within it, however the arithmetic rounds. */
const ROUNDING = 1 + 1e-9
const SEVERAL = -1

export interface BufferSettings {
  /** On the ground: in metres, or in the grid's own units if it has no CRS. */
  distance: number
  /** Cuts the buffer off at the grid's edge, instead of enlarging the grid. */
  keepGrid?: boolean
}

/**
 * Each empty cell whose centre is within the distance of a non-empty cell's takes the class of the nearest one. The
 * distance to the nearest cell changes no faster than the point it is measured from, so one search from the middle of
 * a block settles all of it unless a border of the result is near.
 */
export async function buffer(source: RegionTree, settings: BufferSettings, job: Job): Promise<RegionTree> {
  const distance = checked(settings.distance)
  const tree = settings.keepGrid ? source : await withRoomFor(source, distance, job)
  const name = `${source.name} buffered`
  const ground = await groundOf(tree.grid, job)
  const occupied = await occupiedRange(tree, job)
  if (!occupied) return { ...tree, name }
  const earth = earthAround(occupied, tree, ground)
  const ruler = ground.ruler()
  const radius = ruler.chord(distance) * ROUNDING
  const nearest = new NearestCell(tree, ruler, earth)
  const soleClasses = await findSoleClasses(tree, job)
  let winner = EMPTY
  const isFull = (slot: Slot): boolean => slot !== EMPTY_LEAF
  const isRival = (slot: Slot): boolean => slot !== EMPTY_LEAF && (slot < 0 ? ~slot : soleClasses[slot]) !== winner

  const remedy = (levels: number): string =>
    `Use a shorter distance, or coarsen ${source.name} to depth ${Math.max(source.grid.depth - levels, 0)} first.`
  const descent = { stage: 'Buffering', depth: tree.grid.depth, a: tree, unbrokenLevel: 2, remedy }
  const nodes = await descend(descent, job, (slot, _, col, row, level) => {
    if (slot < 0 && (slot !== EMPTY_LEAF || !meetsBlock(earth, col, row, 1 << level))) return slot
    if (slot >= 0 && soleClasses[slot] === SEVERAL) return SPLIT
    const reach = ruler.moveTo(col, row, level, radius)
    if (reach === Infinity || (slot >= 0 && reach > radius)) return SPLIT
    const alone = tree.root < 0 || soleClasses[tree.root] !== SEVERAL
    if (!nearest.search(isFull, radius + reach, alone ? radius - reach : -1)) return slot < 0 ? slot : SPLIT
    winner = ~nearest.leaf
    if (level === 0) return ~winner
    const gap = Math.sqrt(nearest.squaredDistance)
    if (gap + reach > radius || !holdsBlock(earth, col, row, 1 << level)) return SPLIT
    return nearest.hasRival(isRival, reach) ? SPLIT : ~winner
  })
  return { ...tree, name, ...nodes }
}

export interface ShrinkSettings {
  /** On the ground: in metres, or in the grid's own units if it has no CRS. */
  distance: number
  /** Whether each class draws back from the others too, or only from empty cells. */
  from: 'other-classes' | 'empty'
}

/** Empties each cell whose centre is within the distance of an unlike cell's. What lies beyond the grid is empty. */
export async function shrink(source: RegionTree, settings: ShrinkSettings, job: Job): Promise<RegionTree> {
  const stage = 'Shrinking'
  const distance = checked(settings.distance)
  const name = `${source.name} shrunk`
  const occupied = await occupiedRange(source, job)
  if (!occupied) return { ...source, name }
  const asOne = (): Int32Array => new Int32Array(source.legend.length + 1).fill(1, 1)
  const tree = settings.from === 'empty' ? { ...source, ...(await mapClasses(source, asOne(), stage, job)) } : source
  const ground = await groundOf(tree.grid, job)
  const earth = earthAround(occupied, tree, ground)
  const ruler = ground.ruler()
  const radius = ruler.chord(distance) * ROUNDING
  const nearest = new NearestCell(tree, ruler, earth)
  let own = EMPTY_LEAF
  const isUnlike = (slot: Slot): boolean => slot !== own
  /** The level of the block that is known to stay whole, while its leaves are copied. */
  let keptLevel = -1

  const descent = { stage, depth: tree.grid.depth, a: tree, b: source, unbrokenLevel: 2 }
  const nodes = await descend(descent, job, (slot, original, col, row, level) => {
    const copy = original < 0 ? original : SPLIT
    if (level < keptLevel) return copy
    keptLevel = -1
    if (slot === EMPTY_LEAF) return slot
    const reach = ruler.moveTo(col, row, level, radius)
    if (reach === Infinity) return SPLIT
    if (slot >= 0) return 2 * reach <= radius && holdsBlock(earth, col, row, 1 << level) ? EMPTY_LEAF : SPLIT
    own = slot
    const found = nearest.search(isUnlike, radius + reach, radius - reach)
    const gap = Math.sqrt(Math.min(nearest.toRim(), found ? nearest.squaredDistance : Infinity))
    if (gap <= radius - reach) return EMPTY_LEAF
    if (gap <= radius + reach) return SPLIT
    keptLevel = level
    return copy
  })
  return { ...source, name, ...nodes }
}

function checked(distance: number): number {
  if (distance >= 0 && Number.isFinite(distance)) return distance
  throw new UsageError(`The distance must be 0 or more, not ${distance}.`)
}

/** For each inner node, the one class in it besides the empty one, or `SEVERAL`. */
async function findSoleClasses({ children }: RegionTree, job: Job): Promise<Int32Array> {
  const classes = new Int32Array(children.length / 4)
  await countUp(children.length, 'Buffering', job, (i) => {
    const own = children[i] < 0 ? ~children[i] : classes[children[i]]
    const known = classes[i >> 2]
    if (own !== EMPTY && own !== known) classes[i >> 2] = known === EMPTY ? own : SEVERAL
  })
  return classes
}

/** The cells that are places: between the poles, and within one turn of the earth so that no place counts twice. */
function earthAround(occupied: CellRange, { grid }: RegionTree, { onEarth, period }: Ground): CellRange {
  if (period === Infinity) return onEarth
  const turn = Math.max(Math.round(period), occupied.right - occupied.left)
  const left = turn === 2 ** grid.depth ? 0 : Math.round((occupied.left + occupied.right - turn) / 2)
  return { ...onEarth, left, right: left + turn }
}

/** The same cells, on a grid large enough for their buffer. */
async function withRoomFor(tree: RegionTree, distance: number, job: Job): Promise<RegionTree> {
  const occupied = await occupiedRange(tree, job)
  if (!occupied || isWebMercatorGrid(tree.grid)) return tree
  const ground = await groundOf(tree.grid, job)
  const earth = earthAround(occupied, tree, ground)
  let range = occupied
  // Cells may be smaller further out, so the margin is measured again at the corners that it leads to.
  for (let round = 0; round < 4; round++) {
    let [cols, rows] = [0, 0]
    for (const x of [range.left, (range.left + range.right) / 2, range.right]) {
      for (const y of [range.top, (range.top + range.bottom) / 2, range.bottom]) {
        const { xx, xy, yy } = ground.metricAt(x, clamp(y, earth.top + 0.5, earth.bottom - 0.5))
        cols = Math.max(cols, Math.floor(1.01 * distance * Math.sqrt(yy / (xx * yy - xy * xy))))
        rows = Math.max(rows, Math.floor(1.01 * distance * Math.sqrt(xx / (xx * yy - xy * xy))))
      }
    }
    const { left, top, right, bottom } = occupied
    const wider = { left: left - cols, top: top - rows, right: right + cols, bottom: bottom + rows }
    range = sharedRange(wider, earth) ?? occupied
  }
  const tooWide = !(Math.max(range.right - range.left, range.bottom - range.top) <= 2 ** MAX_DEPTH)
  if (tooWide) {
    throw new DataError(
      `The buffer around ${tree.name} needs a grid deeper than ${MAX_DEPTH}. Coarsen it, or use a shorter distance.`,
    )
  }
  const grid = coveringGrid(tree.grid, range)
  if (grid.extent === tree.grid.extent) return tree
  job.warn(`The buffer reaches past the grid of ${tree.name}, so the result has the same cells on a new extent.`)
  return regrid(tree, grid, job)
}
