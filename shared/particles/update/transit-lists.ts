import type { ParticleTree } from '../tree/particle-tree'

export const NONE = -1

/** Doubly linked lists of particles between leaves, each sorted by the Morton order of their destinations. */
export class TransitLists {
  /** 1 sorts ascending, and -1 descending. */
  direction = 1
  readonly heads: Int32Array
  private readonly tails: Int32Array
  private readonly sizes: Int32Array
  private readonly next: Int32Array
  private readonly previous: Int32Array

  constructor(
    private readonly tree: ParticleTree,
    listCount: number,
  ) {
    this.heads = new Int32Array(listCount).fill(NONE)
    this.tails = new Int32Array(listCount).fill(NONE)
    this.sizes = new Int32Array(listCount)
    this.next = new Int32Array(tree.count)
    this.previous = new Int32Array(tree.count)
  }

  /** Sorts a particle in from the tail. Each particle that it passes is a swap. */
  add(list: number, particle: number): void {
    let before = this.tails[list]
    let swaps = 0
    for (; before !== NONE && this.precedes(particle, before); swaps++) before = this.previous[before]
    this.link(list, particle, before === NONE ? this.heads[list] : this.next[before])
    this.link(list, before, particle)
    this.sizes[list]++
    this.tree.work.swaps += swaps
  }

  shift(list: number): void {
    this.link(list, NONE, this.next[this.heads[list]])
    this.sizes[list]--
  }

  /** Empties one list into another, counting the swaps that adding its particles one by one would take. */
  pour(from: number, to: number): void {
    const { heads, tails, sizes, previous } = this
    const head = heads[from]
    let last = tails[from]
    let before = tails[to]
    let after = NONE
    let passed = 0
    let waiting = sizes[from]
    // Merge from the tails until all that is left of `from` belongs in one gap, which is usually at once.
    while (last !== NONE && before !== NONE && this.precedes(head, before)) {
      let taken = last
      if (this.precedes(last, before)) {
        taken = before
        before = previous[before]
        passed++
      } else {
        last = previous[last]
        waiting--
        this.tree.work.swaps += passed
      }
      this.link(to, taken, after)
      after = taken
    }
    this.tree.work.swaps += passed * waiting
    this.link(to, last, after)
    this.link(to, before, head)
    sizes[to] += sizes[from]
    sizes[from] = 0
    heads[from] = tails[from] = NONE
  }

  private link(list: number, first: number, second: number): void {
    if (first === NONE) this.heads[list] = second
    else this.next[first] = second
    if (second === NONE) this.tails[list] = first
    else this.previous[second] = first
  }

  private precedes(a: number, b: number): boolean {
    const { cells, dimensions } = this.tree
    return this.direction * compareMorton(cells, dimensions * a, cells, dimensions * b, dimensions) < 0
  }
}

/** Compares two cells without interleaving: the axis with the highest differing bit decides, the later one on a tie. */
export function compareMorton(a: Int32Array, atA: number, b: Int32Array, atB: number, dimensions: number): number {
  const x = a[atA] ^ b[atB]
  const y = a[atA + 1] ^ b[atB + 1]
  let axis = (Math.clz32(y) - Math.clz32(x) - 1) >>> 31
  if (dimensions === 3 && Math.clz32(a[atA + 2] ^ b[atB + 2]) <= Math.clz32(x | y)) axis = 2
  return a[atA + axis] - b[atB + axis]
}
