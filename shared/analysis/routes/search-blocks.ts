import type { Job } from '../../jobs/job'
import { EMPTY_LEAF } from '../../region/tree'
import { TreeCursor, type TreeCell } from '../../traversal/tree-cursor'
import { directionsIn, forEachLeafNeighbour } from '../../traversal/window'
import { slotAt } from '../walk/contacts'
import { descend, SPLIT } from '../walk/descend'
import { IntList } from '../walk/int-list'
import { MinHeap } from './min-heap'
import type { Position, Terrain } from './terrain'

const STAGE = 'Searching for a path'
/** No block is wider than the straight way from the start, through it, to the end, divided by this. */
const BLOCKS_ALONG_THE_WAY = 64
/** A block with a much smaller neighbour is split, so that a path along a border is not dragged to far centres. */
const GRADING = 1

/** Passable blocks, numbered from 1. The tree's leaves hold those numbers, or 0 where it is impassable. */
interface Graph {
  cursor: TreeCursor
  cols: IntList
  rows: IntList
  levels: IntList
  classes: IntList
}

async function cutIntoBlocks({ tree, costs, ground }: Terrain, from: Position, to: Position, job: Job): Promise<Graph> {
  const lists = [new IntList(), new IntList(), new IntList(), new IntList()]
  for (const list of lists) list.push(0)
  const [cols, rows, levels, classes] = lists
  const beside = new TreeCursor(tree)
  const isBusy = (col: number, row: number, level: number): boolean =>
    slotAt(beside, col, row, level) >= 0 && hasInnerChild(tree.children, beside.slot)
  const descent = { stage: STAGE, depth: tree.grid.depth, a: tree, unbrokenLevel: 5 }
  const nodes = await descend(descent, job, (slot, _, col, row, level) => {
    if (slot >= 0) return SPLIT
    const side = 1 << level
    const [x, y] = [col + side / 2, row + side / 2]
    if (costs[~slot] === Infinity || ground.area(col, row, side, side) === 0) return EMPTY_LEAF
    if (level > 0) {
      const way = Math.hypot(x - from[0], y - from[1]) + Math.hypot(x - to[0], y - to[1])
      if (side * BLOCKS_ALONG_THE_WAY > way) return SPLIT
    }
    if (level > GRADING) {
      if (isBusy(col - side, row, level) || isBusy(col + side, row, level)) return SPLIT
      if (isBusy(col, row - side, level) || isBusy(col, row + side, level)) return SPLIT
    }
    cols.push(col)
    rows.push(row)
    levels.push(level)
    return ~classes.push(~slot)
  })
  return { cursor: new TreeCursor({ grid: tree.grid, ...nodes }), cols, rows, levels, classes }
}

function hasInnerChild(children: Int32Array, node: number): boolean {
  return (children[4 * node] & children[4 * node + 1] & children[4 * node + 2] & children[4 * node + 3]) >= 0
}

/**
 * Dijkstra's search from block to block. A step goes from one centre to the middle of what the two blocks share, and on
 * to the other centre. Gives those points, or null if there is no way.
 */
export async function searchBlocks(
  terrain: Terrain,
  from: Position,
  to: Position,
  job: Job,
): Promise<Position[] | null> {
  const { costs, ground } = terrain
  const { cursor, cols, rows, levels, classes } = await cutIntoBlocks(terrain, from, to, job)
  const [first, last] = [from, to].map(([x, y]) => ~cursor.locate(Math.floor(x), Math.floor(y)))
  if (first === 0 || last === 0) return null
  const cellOf = (block: number): TreeCell => {
    return { x: cols.get(block), y: rows.get(block), z: 0, level: levels.get(block), slot: ~block }
  }
  const middle = (a: number, levelA: number, b: number, levelB: number): number =>
    (Math.max(a, b) + Math.min(a + (1 << levelA), b + (1 << levelB))) / 2
  const gate = (a: TreeCell, b: TreeCell): Position => [
    middle(a.x, a.level, b.x, b.level),
    middle(a.y, a.level, b.y, b.level),
  ]
  const centre = (cell: TreeCell): Position =>
    ~cell.slot === first ? from : ~cell.slot === last ? to : gate(cell, cell)

  const totals = new Float64Array(classes.length)
  /** Zero until a block has been reached. */
  const previous = new Int32Array(classes.length)
  const settled = new Uint8Array(classes.length)
  const heap = new MinHeap()
  const directions = directionsIn(2)
  heap.push(first, 0)
  for (let steps = 0; !settled[last];) {
    if (heap.size === 0) return null
    const block = heap.pop()
    if (settled[block]) continue
    settled[block] = 1
    if (steps++ % 256 === 0) await job.checkpoint(STAGE, steps / classes.length)
    const here = cellOf(block)
    const [x0, y0] = centre(here)
    const relax = (there: TreeCell): void => {
      const next = ~there.slot
      if (next === 0 || settled[next]) return
      const [x1, y1] = gate(here, there)
      const atCorner = (x1 === here.x || x1 === here.x + (1 << here.level)) && (y1 - here.y) % (1 << here.level) === 0
      if (atCorner && terrain.isPinched(x1, y1)) return
      const [x2, y2] = centre(there)
      const total =
        totals[block] +
        costs[classes.get(block)] * ground.length(x0, y0, x1, y1) +
        costs[classes.get(next)] * ground.length(x1, y1, x2, y2)
      if (previous[next] && totals[next] <= total) return
      totals[next] = total
      previous[next] = block
      heap.push(next, total)
    }
    for (const direction of directions) forEachLeafNeighbour(cursor, here, direction, relax)
  }

  const points = [to]
  for (let block = last; block !== first; block = previous[block]) {
    if (points.length % 4096 === 1) await job.checkpoint(STAGE, 1)
    points.push(gate(cellOf(block), cellOf(previous[block])), centre(cellOf(previous[block])))
  }
  return first === last ? [from, to] : points.reverse()
}
