import { TreeCursor } from '../traversal/tree-cursor'
import type { Simulation, StepStatistics } from './simulation'
import { ABSENT, ROOT, type ParticleTree } from './tree/particle-tree'

/** Squares or cubes that tile the space, in Morton order. */
export interface LeafBoxes {
  /** For each box its lowest corner (`dimensions` numbers), then its side. */
  boxes: Float32Array
  counts: Uint32Array
  /** 1 where a particle entered or left in this step, or a split made the leaf. The same for every method. */
  changed: Uint8Array
  /** Nodes at this depth stand for all below them, to keep under the cap. Null when every box is a leaf. */
  cutDepth: number | null
}

/** One step, ready to draw. Coordinates run from 0 to 1 across the simulation's grid, with y downwards. */
export interface Frame {
  dimensions: 2 | 3
  /** Of the particles that are present. */
  positions: Float32Array
  ids: Uint32Array
  leaves: LeafBoxes | null
  time: number | null
  statistics: StepStatistics
}

/** A frame owns its arrays. With `maxLeaves` 0 it has no boxes, and costs much less. */
export function captureFrame(simulation: Simulation, { maxLeaves = 50_000 } = {}): Frame {
  const { particles, tree, time } = simulation
  const { dimensions } = particles
  const statistics = simulation.statistics()
  const positions = new Float32Array(dimensions * statistics.present)
  const ids = new Uint32Array(statistics.present)
  for (let particle = 0, shown = 0; particle < particles.count; particle++) {
    const at = dimensions * particle
    if (tree.cells[at] === ABSENT) continue
    for (let axis = 0; axis < dimensions; axis++) positions[dimensions * shown + axis] = particles.positions[at + axis]
    ids[shown++] = particles.ids[particle]
  }
  return { dimensions, positions, ids, leaves: maxLeaves > 0 ? leafBoxes(tree, maxLeaves) : null, time, statistics }
}

function leafBoxes(tree: ParticleTree, maxLeaves: number): LeafBoxes {
  const { children, dimensions, bucket, lastPinned } = tree
  const { depth, total, whole } = deepestCut(tree, maxLeaves)
  const boxes = new Float32Array((dimensions + 1) * total)
  const { counts, countsBefore, crossed } = tally(tree, tree.grid.depth - depth)
  const result = { boxes, counts: new Uint32Array(total), changed: new Uint8Array(total) }
  let box = 0
  /** Returns how many particles were in the node a step ago. */
  const visit = (address: number, nodeDepth: number, x: number, y: number, z: number): number => {
    const slot = children[address]
    const first = box
    if (slot < 0 || nodeDepth === depth) {
      const side = 1 / (1 << nodeDepth)
      const at = (dimensions + 1) * box
      boxes[at] = x * side
      boxes[at + 1] = y * side
      boxes[at + 2] = z * side
      boxes[at + dimensions] = side
      result.counts[box] = counts[address]
      result.changed[box++] = crossed[address]
      return countsBefore[address]
    }
    let before = 0
    for (let child = 0; child < 1 << dimensions; child++) {
      const below = (slot << dimensions) | child
      before += visit(below, nodeDepth + 1, 2 * x + (child & 1), 2 * y + ((child >> 1) & 1), 2 * z + (child >> 2))
    }
    if (before <= bucket && slot > lastPinned) for (let i = first; i < box; i++) result.changed[i] = 1
    return before
  }
  visit(ROOT, 0, 0, 0, 0)
  return { ...result, cutDepth: whole ? null : depth }
}

/** The greatest depth at which the tree, cut there, has at most `maxLeaves` boxes. */
function deepestCut({ root, children, dimensions }: ParticleTree, maxLeaves: number): Cut {
  let total = 1
  let depth = 0
  for (let inner = root < 0 ? [] : [root]; inner.length > 0; depth++) {
    const more = inner.length * ((1 << dimensions) - 1)
    if (total + more > maxLeaves) return { depth, total, whole: false }
    total += more
    const below: number[] = []
    for (const node of inner) {
      for (let i = node << dimensions; i < (node + 1) << dimensions; i++) if (children[i] >= 0) below.push(children[i])
    }
    inner = below
  }
  return { depth, total, whole: true }
}

interface Cut {
  depth: number
  total: number
  whole: boolean
}

/** By the address of each box: its particles now and a step ago, and whether any changed leaf. */
function tally(tree: ParticleTree, cutLevel: number): Record<'counts' | 'countsBefore' | 'crossed', Int32Array> {
  const { cells, previousCells, dimensions, above, homes, levels } = tree
  const [counts, countsBefore, crossed] = [0, 1, 2].map(() => new Int32Array(tree.slotCount))
  const cursor = new TreeCursor(tree)
  for (let particle = 0, at = 0; particle < tree.count; particle++, at += dimensions) {
    let change = 0
    for (let i = at; i < at + dimensions; i++) change |= cells[i] ^ previousCells[i]
    const moved = change >> levels[particle] !== 0
    if (cells[at] !== ABSENT) {
      let address = homes[particle]
      for (let level = levels[particle]; level < cutLevel; level++) address = above[address >> dimensions]
      counts[address]++
      if (moved) crossed[address] = 1
      else countsBefore[address]++
    }
    if (moved && previousCells[at] !== ABSENT) {
      const address = addressOf(tree, cursor, at, cutLevel)
      countsBefore[address]++
      crossed[address] = 1
    }
  }
  return { counts, countsBefore, crossed }
}

/** The box that now covers a particle's previous cell. */
function addressOf(
  { previousCells, dimensions }: ParticleTree,
  cursor: TreeCursor,
  at: number,
  cutLevel: number,
): number {
  const x = previousCells[at]
  const y = previousCells[at + 1]
  const z = dimensions === 3 ? previousCells[at + 2] : 0
  cursor.locate(x, y, z, cutLevel)
  const { level } = cursor
  if (level === cursor.depth) return ROOT
  const child = ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)
  return (cursor.locate(x, y, z, level + 1) << dimensions) | child
}
