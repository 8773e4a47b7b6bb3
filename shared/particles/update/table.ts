import { EMPTY_LEAF } from '../tree/leaf'
import { ABSENT, codeChange, copyCodes, ROOT, type ParticleTree } from '../tree/particle-tree'
import { compareMorton, NONE, TransitLists } from './transit-lists'

/**
 * Lattanzi's update. A pass in ascending Morton order carries the particles that move forwards, and one in descending
 * order the rest. A particle waits in a table of sorted lists, by level and by the axis of the face that it left
 * through, until the pass reaches its new leaf. The lists follow the pass up and down, so only their heads are looked at.
 */
export class TableUpdater {
  /** Where the tree holds each particle: its new cell once a pass has moved it, and its old one until then. */
  private readonly held: Int32Array
  private readonly lists: TransitLists
  private inTransit = 0

  constructor(private readonly tree: ParticleTree) {
    this.held = new Int32Array(tree.cells.length)
    this.lists = new TransitLists(tree, (tree.grid.depth + 2) * tree.dimensions)
  }

  update(): void {
    const { tree, held, lists } = this
    const { cells, previousCells, dimensions, count } = tree
    held.set(previousCells)
    for (let direction = 1; direction >= -1; direction -= 2) {
      lists.direction = direction
      this.visit(ROOT, tree.grid.depth, 0, 0, 0)
    }
    // A newcomer has no leaf to leave from.
    for (let particle = 0, at = 0; particle < count; particle++, at += dimensions) {
      if (previousCells[at] === ABSENT && cells[at] !== ABSENT) tree.insert(particle, ROOT, tree.grid.depth, cells)
    }
  }

  private visit(address: number, level: number, x: number, y: number, z: number): void {
    const { tree, lists } = this
    const { dimensions } = tree
    const row = level * dimensions
    for (let list = row; list < row + dimensions; list++) {
      if (this.isBoundFor(lists.heads[list + dimensions], level, x, y, z)) lists.pour(list + dimensions, list)
    }
    const slot = tree.children[address]
    if (slot < 0) {
      if (slot !== EMPTY_LEAF) this.send(address, level)
      if (this.inTransit > 0) this.receive(address, level, x, y, z)
      return
    }
    const last = (1 << dimensions) - 1
    const flip = lists.direction > 0 ? 0 : last
    const below = level - 1
    for (let turn = 0; turn <= last; turn++) {
      const child = turn ^ flip
      const childX = x | ((child & 1) << below)
      const childY = y | (((child >> 1) & 1) << below)
      this.visit((slot << dimensions) | child, below, childX, childY, z | ((child >> 2) << below))
    }
    for (let list = row - dimensions; list < row; list++) {
      if (lists.heads[list] === NONE) continue
      lists.pour(list, list + dimensions)
    }
    tree.merge(slot)
  }

  /** Moves a leaf's particles that stay in it, leave the tree or go the way of this pass. */
  private send(address: number, level: number): void {
    const { tree, held, lists } = this
    const { cells, dimensions, members } = tree
    const count = tree.listMembers(tree.children[address])
    tree.children[address] = EMPTY_LEAF
    for (let i = 0; i < count; i++) {
      const particle = members[i]
      const at = dimensions * particle
      if (cells[at] === ABSENT) continue
      const change = codeChange(held, cells, particle, dimensions)
      if (change >> level === 0) tree.push(particle, address, level)
      else if (lists.direction * compareMorton(held, at, cells, at, dimensions) > 0) {
        tree.push(particle, address, level)
        continue
      } else {
        // The face only picks a list, so it does no harm that a diagonal move can go forwards through a west face.
        let axis = 0
        while ((held[at + axis] ^ cells[at + axis]) >> level === 0) axis++
        lists.add(level * dimensions + axis, particle)
        this.inTransit++
        // Up to the common ancestor and back down, less the level at which `receive` finds its leaf.
        tree.work.levelsCrossed += 2 * (32 - Math.clz32(change)) - level
      }
      copyCodes(cells, held, particle, dimensions)
    }
  }

  private receive(address: number, level: number, x: number, y: number, z: number): void {
    const { tree, lists } = this
    for (let list = level * tree.dimensions, end = list + tree.dimensions; list < end; list++) {
      while (this.isBoundFor(lists.heads[list], level, x, y, z)) {
        tree.insert(lists.heads[list], address, level, this.held)
        lists.shift(list)
        this.inTransit--
        tree.work.levelsCrossed -= level
      }
    }
  }

  private isBoundFor(particle: number, level: number, x: number, y: number, z: number): boolean {
    if (particle === NONE) return false
    const { cells, dimensions } = this.tree
    const at = dimensions * particle
    return ((cells[at] ^ x) | (cells[at + 1] ^ y) | (dimensions === 3 ? cells[at + 2] ^ z : 0)) >> level === 0
  }
}
