import { DataError } from '../../jobs/errors'
import { EMPTY_LEAF } from '../../region/tree'
import { TreeCursor, type SlotTree, type TreeCell } from '../../traversal/tree-cursor'
import { directionsIn, forEachLeafIn, forEachLeafNeighbour } from '../../traversal/window'
import type { Obstacles } from '../obstacles'

/** The way out from every free leaf, in the cells of `tree.grid`. */
export interface ExitRoutes {
  /** The obstacles' tree, but with leaf number i in the slot `~i`. */
  tree: SlotTree
  /** West, north, east and south of a box to make for: the cells of the next leaf along the shared side, or an exit. */
  goals: Float64Array
  /** Whether a leaf's goal is an exit. */
  isExit: Uint8Array
  /** The leaves from which an exit can be reached. */
  reachable: TreeCell[]
}

/** Open ground is cut to leaves this deep, since a route is only as fine as its leaves. */
const LEAST_DEPTH = 5

const SIDES = directionsIn(2).filter(([x, y]) => x === 0 || y === 0)

/** Dijkstra's search over the free leaves, from exits in the unit square. An exit moves to the nearest free cell. */
export function routeToExits(obstacles: Obstacles, exits: readonly (readonly number[])[]): ExitRoutes {
  const depth = Math.max(obstacles.grid.depth, LEAST_DEPTH + 2)
  const { tree, free } = numberLeaves(obstacles, depth)
  const cursor = new TreeCursor(tree)
  const leaves: TreeCell[] = []
  forEachLeafIn(cursor, { min: [0, 0], max: [2 ** depth, 2 ** depth] }, () => void leaves.push(cursor.cell()))
  if (!free.includes(true)) throw new DataError('The obstacles leave nowhere to walk. Use a larger extent or depth.')

  const goals = new Float64Array(4 * leaves.length)
  const isExit = new Uint8Array(leaves.length)
  const distances = new Float64Array(leaves.length).fill(Infinity)
  const queue = new NearestFirst()
  for (const [x, y] of exits.map((exit) => exit.map((value) => value * 2 ** depth))) {
    const gaps = leaves.map((leaf, i) =>
      free[i] ? Math.hypot(into(x, leaf.x, leaf) - x, into(y, leaf.y, leaf) - y) : Infinity,
    )
    const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0)
    const leaf = leaves[nearest]
    const door = [into(x, leaf.x, leaf), into(y, leaf.y, leaf)]
    goals.set([...door, ...door], 4 * nearest)
    isExit[nearest] = 1
    queue.push(nearest, (distances[nearest] = 0))
  }

  const settled = new Uint8Array(leaves.length)
  for (let index = queue.pop(); index !== undefined; index = queue.pop()) {
    if (settled[index]) continue
    settled[index] = 1
    const leaf = leaves[index]
    const half = 2 ** leaf.level / 2
    const relax = (other: TreeCell): void => {
      const otherHalf = 2 ** other.level / 2
      const gap = Math.hypot(other.x + otherHalf - leaf.x - half, other.y + otherHalf - leaf.y - half)
      const number = ~other.slot
      if (!free[number] || distances[index] + gap >= distances[number]) return
      queue.push(number, (distances[number] = distances[index] + gap))
      const far = 2 * otherHalf - 0.5
      const low = [into(other.x + 0.5, leaf.x, leaf), into(other.y + 0.5, leaf.y, leaf)]
      goals.set([...low, into(other.x + far, leaf.x, leaf), into(other.y + far, leaf.y, leaf)], 4 * number)
    }
    for (const side of SIDES) forEachLeafNeighbour(cursor, leaf, side, relax)
  }
  return { tree, goals, isExit, reachable: leaves.filter((_, index) => settled[index]) }
}

/** The nearest coordinate between the centres of a leaf's first and last cells. */
function into(value: number, start: number, { level }: TreeCell): number {
  return Math.max(start + 0.5, Math.min(value, start + 2 ** level - 0.5))
}

/** Leaves are numbered in Morton order. */
function numberLeaves(obstacles: Obstacles, depth: number): { tree: SlotTree; free: boolean[] } {
  const children: number[] = []
  const free: boolean[] = []
  const copy = (slot: number, slotDepth: number): number => {
    if (slot < 0 && slotDepth >= LEAST_DEPTH) return ~(free.push(slot === EMPTY_LEAF) - 1)
    const four = [0, 1, 2, 3].map((i) => copy(slot < 0 ? slot : obstacles.children[4 * slot + i], slotDepth + 1))
    return children.push(...four) / 4 - 1
  }
  const root = copy(obstacles.root, 0)
  return { tree: { grid: { depth }, root, children: Int32Array.from(children) }, free }
}

/** A binary heap. */
class NearestFirst {
  private readonly entries: { item: number; distance: number }[] = []

  push(item: number, distance: number): void {
    const { entries } = this
    let at = entries.length
    for (; at > 0 && entries[(at - 1) >> 1].distance > distance; at = (at - 1) >> 1)
      entries[at] = entries[(at - 1) >> 1]
    entries[at] = { item, distance }
  }

  pop(): number | undefined {
    const { entries } = this
    const last = entries.pop()
    if (!last || entries.length === 0) return last?.item
    const { item } = entries[0]
    let at = 0
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].distance < entries[child].distance) child++
      if (entries[child].distance >= last.distance) break
      entries[at] = entries[child]
    }
    entries[at] = last
    return item
  }
}
