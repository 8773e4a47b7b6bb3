import { TreeCursor, type TreeCell } from '../../traversal/tree-cursor'
import { forEachLeafIn } from '../../traversal/window'
import type { Particles } from '../particles'
import { EMPTY_LEAF } from '../tree/leaf'
import { ABSENT, type ParticleTree } from '../tree/particle-tree'

/** Finds the particles within a distance of one, by a window search, in an order that the tree's history cannot change. */
export class NeighbourSearch {
  /** Where `around` writes. */
  readonly found: Int32Array
  private foundCount = 0
  private centre = 0
  private readonly cursor: TreeCursor
  private readonly reach: number
  private readonly box: Record<'min' | 'max', [number, number, number]> = { min: [0, 0, 0], max: [0, 0, 0] }

  constructor(
    private readonly particles: Particles,
    private readonly tree: ParticleTree,
    readonly radius: number,
  ) {
    this.found = new Int32Array(particles.count)
    this.cursor = new TreeCursor(tree)
    this.reach = Math.ceil(Math.min(radius, 1) * 2 ** tree.grid.depth) | 0
  }

  /** Call it after each update of the tree. */
  reset(): void {
    this.cursor.reset(this.tree)
  }

  /** Returns how many were found, without the particle itself. */
  around(particle: number): number {
    const { box, reach } = this
    const { cells, dimensions } = this.tree
    if (cells[dimensions * particle] === ABSENT) return 0
    for (let axis = 0; axis < dimensions; axis++) {
      box.min[axis] = cells[dimensions * particle + axis] - reach
      box.max[axis] = cells[dimensions * particle + axis] + reach
    }
    this.centre = particle
    this.foundCount = 0
    forEachLeafIn(this.cursor, box, this.collect)
    return this.foundCount
  }

  private readonly collect = ({ slot }: TreeCell): void => {
    if (slot === EMPTY_LEAF) return
    const { tree, centre, radius } = this
    const { positions, dimensions } = this.particles
    for (let i = 0, count = tree.listMembers(slot); i < count; i++) {
      const other = tree.members[i]
      let squared = 0
      for (let axis = 0; axis < dimensions; axis++) {
        const gap = positions[dimensions * other + axis] - positions[dimensions * centre + axis]
        squared += gap * gap
      }
      if (squared < radius * radius && other !== centre) this.found[this.foundCount++] = other
    }
  }
}
