import { ABSENT, ROOT, type ParticleTree } from '../tree/particle-tree'

/** Builds the tree afresh in its own pool. */
export function rebuild(tree: ParticleTree): void {
  const { cells, count, dimensions } = tree
  const { depth } = tree.grid
  tree.clear()
  for (let particle = 0; particle < count; particle++) {
    if (cells[dimensions * particle] !== ABSENT) tree.insert(particle, ROOT, depth, cells)
  }
}
