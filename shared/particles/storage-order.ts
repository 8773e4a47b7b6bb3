import type { Particles } from './particles'
import { ABSENT, type ParticleTree } from './tree/particle-tree'

/** Renumbers particles in the order of their leaves, so that a loop over them walks the tree's memory in order too. */
export class StorageSorter {
  private readonly order: Int32Array
  private readonly spare: Float64Array
  private listed = 0

  constructor(
    private readonly particles: Particles,
    private readonly tree: ParticleTree,
  ) {
    this.order = new Int32Array(particles.count)
    this.spare = new Float64Array(particles.positions.length)
  }

  /** The tree must be built again afterwards. */
  sort(): void {
    const { tree, order } = this
    const { positions, velocities, ids, count, dimensions } = this.particles
    this.listed = 0
    this.list(tree.root)
    for (let particle = 0; this.listed < count; particle++) {
      if (tree.cells[dimensions * particle] === ABSENT) order[this.listed++] = particle
    }
    this.permute(positions)
    this.permute(velocities)
    for (let i = 0; i < count; i++) order[i] = ids[order[i]]
    ids.set(order)
  }

  private list(slot: number): void {
    const { tree } = this
    if (slot < 0) {
      for (let i = 0, count = tree.listMembers(slot); i < count; i++) this.order[this.listed++] = tree.members[i]
      return
    }
    const first = slot << tree.dimensions
    for (let child = first; child < first + (1 << tree.dimensions); child++) this.list(tree.children[child])
  }

  private permute(values: Float64Array): void {
    const { order, spare } = this
    const { dimensions } = this.particles
    for (let i = 0, to = 0; i < order.length; i++) {
      for (let from = dimensions * order[i], end = from + dimensions; from < end; from++) spare[to++] = values[from]
    }
    values.set(spare)
  }
}
