import { ABSENT, codeChange, copyCodes, ROOT, type ParticleTree } from '../tree/particle-tree'

/** Deletes each particle that has left its leaf and inserts it from the root, mending the tree after every one. */
export class Reinserter {
  /** Where the tree holds each particle: its new cell once its turn has come, and its old one until then. */
  private readonly held: Int32Array

  constructor(private readonly tree: ParticleTree) {
    this.held = new Int32Array(tree.cells.length)
  }

  update(): void {
    const { tree, held } = this
    const { cells, count, dimensions, homes, levels } = tree
    held.set(tree.previousCells)
    for (let particle = 0; particle < count; particle++) {
      const leaves = codeChange(held, cells, particle, dimensions) >> levels[particle] !== 0
      if (leaves && held[dimensions * particle] !== ABSENT) {
        tree.remove(particle)
        tree.coarsen(homes[particle] >> dimensions)
      }
      copyCodes(cells, held, particle, dimensions)
      if (leaves && cells[dimensions * particle] !== ABSENT) tree.insert(particle, ROOT, tree.grid.depth, held)
    }
  }
}
