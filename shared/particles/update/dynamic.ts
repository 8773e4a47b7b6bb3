import { countIn, withFirst } from '../tree/leaf'
import { ABSENT, childAt, codeChange, ROOT, type ParticleTree } from '../tree/particle-tree'

/**
 * Oğuz, Durupınar and Güdükbay's update: move every particle, then refine the leaves that filled, then coarsen above
 * those that emptied. Whether a particle leaves, or a leaf overflows, is close to a coin toss, so each phase lists the
 * next one's work without branching: it always writes the entry, and adds 0 or 1 to the length.
 */
export class DynamicUpdater {
  private readonly movers: Int32Array
  /** The parent of each mover's old leaf. */
  private readonly vacated: Int32Array
  /** One particle from each leaf that overflowed. */
  private readonly crowded: Int32Array

  constructor(private readonly tree: ParticleTree) {
    this.movers = new Int32Array(tree.count)
    this.vacated = new Int32Array(tree.count)
    this.crowded = new Int32Array(tree.count)
  }

  update(): void {
    const moverCount = this.findMovers()
    this.lift(moverCount)
    this.refine(this.move(moverCount))
    this.coarsen(moverCount)
  }

  private findMovers(): number {
    const { movers } = this
    const { cells, previousCells, levels, count, dimensions } = this.tree
    let found = 0
    for (let particle = 0; particle < count; particle++) {
      const change = codeChange(cells, previousCells, particle, dimensions) >> levels[particle]
      movers[found] = particle
      found += (change | -change) >>> 31
    }
    return found
  }

  private lift(moverCount: number): void {
    const { tree, movers, vacated } = this
    const { previousCells, homes, dimensions } = tree
    for (let i = 0; i < moverCount; i++) {
      const particle = movers[i]
      if (previousCells[dimensions * particle] === ABSENT) vacated[i] = 0
      else {
        vacated[i] = homes[particle] >> dimensions
        tree.remove(particle)
      }
    }
  }

  private move(moverCount: number): number {
    const { tree, movers, crowded } = this
    const { cells, previousCells, children, above, homes, levels, rest, dimensions, bucket } = tree
    const { depth } = tree.grid
    let crowdedCount = 0
    let crossed = 0
    for (let i = 0; i < moverCount; i++) {
      const particle = movers[i]
      const x = cells[dimensions * particle]
      if (x === ABSENT) continue
      const y = cells[dimensions * particle + 1]
      const z = dimensions === 3 ? cells[3 * particle + 2] : 0

      // The bottom-up check: the highest changed bit gives the common ancestor, so both ways to it can be measured.
      let level = 32 - Math.clz32(codeChange(cells, previousCells, particle, dimensions))
      let address = ROOT
      let climb = level - levels[particle]
      if (climb > depth - level) level = depth
      else {
        crossed += climb
        for (address = homes[particle]; climb > 0; climb--) address = above[address >> dimensions]
      }

      crossed += level
      let slot = children[address]
      while (slot >= 0) {
        address = (slot << dimensions) | childAt(x, y, z, --level)
        slot = children[address]
      }
      crossed -= level
      rest[particle] = slot
      children[address] = withFirst(slot, particle)
      homes[particle] = address
      levels[particle] = level
      crowded[crowdedCount] = particle
      crowdedCount += ((countIn(slot) ^ bucket) - 1) >>> 31
    }
    tree.work.levelsCrossed += crossed
    return crowdedCount
  }

  private refine(crowdedCount: number): void {
    const { tree, crowded } = this
    const { homes, levels, cells } = tree
    for (let i = 0; i < crowdedCount; i++) tree.refine(homes[crowded[i]], levels[crowded[i]], cells)
  }

  private coarsen(count: number): void {
    const { tree, vacated } = this
    const { bucket } = tree
    let sparse = 0
    for (let i = 0; i < count; i++) {
      const node = vacated[i]
      vacated[sparse] = node
      sparse += (tree.countBelow(node) - bucket - 1) >>> 31
    }
    // Backwards, so that the next step's splits draw free nodes from the stack in the order in which they lie.
    while (sparse > 0) tree.coarsen(vacated[--sparse])
  }
}
