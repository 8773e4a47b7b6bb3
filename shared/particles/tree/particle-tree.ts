import { withRoom } from '../../grid/radix-sorter'
import type { SlotTree } from '../../traversal/tree-cursor'
import { countIn, EMPTY_LEAF, firstIn, withFirst } from './leaf'

export interface TreeSettings {
  dimensions: 2 | 3
  /** Particles are numbered from 0 up to this. */
  count: number
  /** A leaf splits when it holds more than this, unless it is one cell. */
  bucket: number
  depth: number
  /** A quadtree, no deeper than `depth`, whose inner nodes this tree always has. */
  skeleton?: Pick<SlotTree, 'root' | 'children'>
}

/** Every code of a particle that is outside the tree. It differs from any cell's at every level. */
export const ABSENT = -1

/** The address of the root's slot. Node 0 exists only to hold it. */
export const ROOT = 0

/**
 * A PR quadtree or octree over numbered particles. An address is an index into `children`, so it names a leaf as well
 * as an inner node. A step is `place`, then one of the update methods, which are made of the edits here.
 */
export class ParticleTree implements SlotTree {
  readonly dimensions: 2 | 3
  readonly count: number
  readonly bucket: number
  readonly grid: { depth: number }
  children: Int32Array
  /** For each node, the address of its own slot. */
  above: Int32Array

  /** Each particle's locational codes, `dimensions` apiece: now, and before the last `place`. */
  cells: Int32Array
  previousCells: Int32Array
  /** For each particle: its leaf's address and level, and the particles under it in that leaf. */
  readonly homes: Int32Array
  readonly levels: Uint8Array
  readonly rest: Int32Array
  /** Where `listMembers` writes. */
  readonly members: Int32Array

  /** The work of the last update. A swap is one particle passing another in a sorted list. */
  readonly work = { levelsCrossed: 0, swaps: 0, splits: 0, merges: 0 }

  /** Nodes up to this number are the skeleton's, and never merge. */
  readonly lastPinned: number
  private readonly skeleton: Int32Array
  private nodeCount = 0
  private freeNodes: Int32Array
  private freeCount = 0

  constructor({ dimensions, count, bucket, depth, skeleton }: TreeSettings) {
    this.dimensions = dimensions
    this.count = count
    this.bucket = bucket
    this.grid = { depth }
    this.cells = new Int32Array(dimensions * count).fill(ABSENT)
    this.previousCells = this.cells.slice()
    this.homes = new Int32Array(count)
    this.levels = new Uint8Array(count)
    this.rest = new Int32Array(count)
    this.members = new Int32Array(count)

    this.lastPinned = (skeleton?.children.length ?? 0) / 4
    // Uniform points take 0.72 nodes each at most; clustered ones grow the pool.
    const capacity = this.lastPinned + count + 64
    this.children = new Int32Array(capacity << dimensions)
    this.above = new Int32Array(capacity)
    this.freeNodes = new Int32Array(capacity)
    this.skeleton = new Int32Array((this.lastPinned + 1) << dimensions).fill(EMPTY_LEAF)
    const pin = (slot: number, address: number): void => {
      if (slot < 0) return
      this.skeleton[address] = slot + 1
      this.above[slot + 1] = address
    }
    if (skeleton) pin(skeleton.root, ROOT)
    skeleton?.children.forEach((slot, index) => pin(slot, index + 4))
    this.clear()
  }

  get root(): number {
    return this.children[ROOT]
  }

  /** Takes new positions in the unit square or cube. A particle anywhere else, or at NaN, is absent. */
  place(positions: Float64Array): void {
    const cells = this.previousCells
    this.previousCells = this.cells
    this.cells = cells
    const { dimensions, work } = this
    const side = 1 << this.grid.depth
    for (let i = 0; i < cells.length; i += dimensions) {
      const x = positions[i]
      const y = positions[i + 1]
      const z = positions[i + dimensions - 1]
      if (x >= 0 && x < 1 && y >= 0 && y < 1 && z >= 0 && z < 1) {
        cells[i] = x * side
        cells[i + 1] = y * side
        if (dimensions === 3) cells[i + 2] = z * side
      } else cells[i] = cells[i + 1] = cells[i + dimensions - 1] = ABSENT
    }
    work.levelsCrossed = work.swaps = work.splits = work.merges = 0
  }

  /** Leaves only the skeleton. */
  clear(): void {
    this.children.set(this.skeleton)
    this.nodeCount = this.lastPinned + 1
    this.freeCount = 0
  }

  /** Writes a leaf's particles to `members` in ascending order, and returns their number. */
  listMembers(leaf: number): number {
    const { members, rest } = this
    let count = 0
    for (let slot = leaf; slot !== EMPTY_LEAF; slot = rest[firstIn(slot)]) members[count++] = firstIn(slot)
    if (count > 64) members.subarray(0, count).sort()
    for (let i = 1; i < count; i++) {
      const particle = members[i]
      let to = i
      for (; to > 0 && members[to - 1] > particle; to--) members[to] = members[to - 1]
      members[to] = particle
    }
    return count
  }

  /** Puts a particle in a leaf, however full. */
  push(particle: number, address: number, level: number): void {
    const { children } = this
    const slot = children[address]
    this.rest[particle] = slot
    children[address] = withFirst(slot, particle)
    this.homes[particle] = address
    this.levels[particle] = level
  }

  /** Takes a particle from its leaf. Those above it go back reversed, so a crowd that leaves in order leaves quickly. */
  remove(particle: number): void {
    const { children, rest } = this
    const address = this.homes[particle]
    let kept = rest[particle]
    for (let other = firstIn(children[address]); other !== particle;) {
      const next = firstIn(rest[other])
      rest[other] = kept
      kept = withFirst(kept, other)
      other = next
    }
    children[address] = kept
  }

  /** Takes a particle down from a node to its leaf, and splits that if need be. Particles are where `cells` says. */
  insert(particle: number, address: number, level: number, cells: Int32Array): void {
    const { children, dimensions } = this
    const x = cells[dimensions * particle]
    const y = cells[dimensions * particle + 1]
    const z = dimensions === 3 ? cells[3 * particle + 2] : 0
    const start = level
    let slot = children[address]
    while (slot >= 0) {
      address = (slot << dimensions) | childAt(x, y, z, --level)
      slot = children[address]
    }
    this.work.levelsCrossed += start - level
    this.push(particle, address, level)
    if (countIn(slot) >= this.bucket) this.refine(address, level, cells)
  }

  /** Splits an overfull leaf until none below it is overfull or the depth limit stops it. */
  refine(address: number, level: number, cells: Int32Array): void {
    const { dimensions, rest, bucket, work } = this
    while (level > 0) {
      let slot = this.children[address]
      const first = this.addNode(address) << dimensions
      const { children } = this
      level--
      let moved = 0
      // A bit for each child that overflows.
      let overfull = 0
      for (; slot !== EMPTY_LEAF; moved++) {
        const particle = firstIn(slot)
        const at = dimensions * particle
        const child = childAt(cells[at], cells[at + 1], dimensions === 3 ? cells[at + 2] : 0, level)
        slot = rest[particle]
        overfull |= ((bucket - 1 - countIn(children[first | child])) >>> 31) << child
        this.push(particle, first | child, level)
      }
      work.levelsCrossed += moved
      if (overfull === 0) return
      for (; overfull & (overfull - 1); overfull &= overfull - 1) {
        this.refine(first | (31 - Math.clz32(overfull & -overfull)), level, cells)
      }
      address = first | (31 - Math.clz32(overfull))
    }
  }

  /** The particles in a node's children; more than any bucket if one of those is an inner node. */
  countBelow(node: number): number {
    const { children } = this
    const i = node << this.dimensions
    const near = countIn(children[i]) + countIn(children[i + 1]) + countIn(children[i + 2]) + countIn(children[i + 3])
    if (this.dimensions === 2) return near
    const far = countIn(children[i + 4]) + countIn(children[i + 5]) + countIn(children[i + 6])
    return near + far + countIn(children[i + 7])
  }

  /** Makes a node a leaf if its children are leaves that fit one bucket. Harmless on a node that has just merged. */
  merge(node: number): boolean {
    const count = this.countBelow(node)
    if (count > this.bucket || node <= this.lastPinned) return false
    const { children, dimensions, rest, levels, work } = this
    const address = this.above[node]
    const first = node << dimensions
    children[address] = EMPTY_LEAF
    if (count === 1) {
      // Empty leaves are all ones, so the one that is not survives an AND.
      let slot = children[first] & children[first + 1] & children[first + 2] & children[first + 3]
      if (dimensions === 3)
        slot &= children[first + 4] & children[first + 5] & children[first + 6] & children[first + 7]
      children[address] = slot
      this.homes[firstIn(slot)] = address
      levels[firstIn(slot)]++
    } else if (count > 1) {
      for (let child = first; child < first + (1 << dimensions); child++) {
        for (let slot = children[child]; slot !== EMPTY_LEAF;) {
          const particle = firstIn(slot)
          slot = rest[particle]
          this.push(particle, address, levels[particle] + 1)
        }
      }
    }
    // A free node seems to have an inner child, which stops a second merge.
    children[first] = 0
    this.freeNodes[this.freeCount++] = node
    work.levelsCrossed += count
    work.merges++
    return true
  }

  /** Merges a node and then its ancestors, as far as they fit one bucket. */
  coarsen(node: number): void {
    while (this.merge(node)) node = this.above[node] >> this.dimensions
  }

  /** Puts a node of empty leaves at an address. It may replace `children` and `above`. */
  addNode(address: number): number {
    const node = this.freeCount > 0 ? this.freeNodes[--this.freeCount] : this.nodeCount++
    if (node === this.above.length) this.grow()
    const { children } = this
    const i = node << this.dimensions
    children[i] = children[i + 1] = children[i + 2] = children[i + 3] = EMPTY_LEAF
    if (this.dimensions === 3) children[i + 4] = children[i + 5] = children[i + 6] = children[i + 7] = EMPTY_LEAF
    children[address] = node
    this.above[node] = address
    this.work.splits++
    return node
  }

  private grow(): void {
    const capacity = 2 * this.above.length
    this.children = withRoom(this.children, capacity << this.dimensions)
    this.above = withRoom(this.above, capacity)
    this.freeNodes = withRoom(this.freeNodes, capacity)
  }
}

/** Which child, itself of `level`, holds a cell. */
export function childAt(x: number, y: number, z: number, level: number): number {
  return ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)
}

/** The bits in which a particle's codes differ between two lists. It has left a leaf if any is at or above its level. */
export function codeChange(a: Int32Array, b: Int32Array, particle: number, dimensions: number): number {
  const at = dimensions * particle
  const change = (a[at] ^ b[at]) | (a[at + 1] ^ b[at + 1])
  return dimensions === 3 ? change | (a[at + 2] ^ b[at + 2]) : change
}

export function copyCodes(from: Int32Array, to: Int32Array, particle: number, dimensions: number): void {
  for (let at = dimensions * particle, end = at + dimensions; at < end; at++) to[at] = from[at]
}
