import { instantiate } from '../../jobs/kernel'
import { DataError } from '../../jobs/errors'
import type { SlotTree } from '../../traversal/tree-cursor'
import kernels from '../kernels.wasm.js'
import type { UpdateMethod } from '../methods'
import { EMPTY_LEAF } from './leaf'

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

/** A swap is one particle passing another in a sorted list. */
export type Work = Record<'levelsCrossed' | 'swaps' | 'splits' | 'merges', number>

/** Every code of a particle that is outside the tree. It differs from any cell's at every level. */
export const ABSENT = -1

/** The address of the root's slot. Node 0 exists only to hold it. */
export const ROOT = 0

/** An address and a level share 32 bits. */
const MAX_SLOTS = 1 << 27

type IntegerColumn = 'above' | 'cells' | 'children' | 'homes' | 'members' | 'previousCells' | 'rest' | 'skeleton'

/** What ../assembly/index.ts exports. A global is the byte at which a column starts. */
interface Kernel
  extends
    Record<IntegerColumn | 'ids' | 'levels' | 'positions' | 'velocities' | 'work', { value: number }>,
    Record<UpdateMethod | 'clear' | 'place' | 'sortStorage', () => void> {
  memory: WebAssembly.Memory
  nodeCount: { value: number }
  create(dimensions: number, count: number, bucket: number, depth: number, pinned: number, nodes: number): number
  listMembers(leaf: number): number
  drift(closed: number, bounces: number): void
}

/**
 * A PR quadtree or octree over numbered particles. An address is an index into `children`, so it names a leaf as well
 * as an inner node. A step writes `positions`, then calls `place` and `update`. The arrays are views of a WebAssembly
 * memory that never moves.
 */
export class ParticleTree implements SlotTree {
  readonly dimensions: 2 | 3
  readonly count: number
  readonly bucket: number
  readonly grid: { depth: number }
  readonly children: Int32Array
  /** For each node, the address of its own slot. */
  readonly above: Int32Array
  /** Nodes up to this number are the skeleton's, and never merge. */
  readonly lastPinned: number

  /** `dimensions` numbers for each particle. One that is not in the unit square or cube is absent. */
  readonly positions: Float64Array
  readonly velocities: Float64Array
  /** Each particle's first number, which it keeps when storage is sorted. */
  readonly ids: Uint32Array
  /** Each particle's locational codes: now, and before the last `place`. */
  cells: Int32Array
  previousCells: Int32Array
  /** For each particle: its leaf's address and level, and the particles under it in that leaf. */
  readonly homes: Int32Array
  readonly levels: Uint8Array
  readonly rest: Int32Array
  /** Where `listMembers` writes. */
  readonly members: Int32Array

  private readonly kernel: Kernel
  private readonly counters: Uint32Array

  constructor({ dimensions, count, bucket, depth, skeleton }: TreeSettings) {
    this.dimensions = dimensions
    this.count = count
    this.bucket = bucket
    this.grid = { depth }
    this.lastPinned = (skeleton?.children.length ?? 0) / 4
    // Room for the worst case, twice over while an update is under way: every overfull group on a path of its own.
    // Uniform points take 0.72 nodes each, and pages that are never written cost no memory.
    const paths = 2 * Math.floor(count / (bucket + 1)) * depth
    const nodes = Math.min(this.lastPinned + paths + 1, MAX_SLOTS >> dimensions)

    const kernel = (this.kernel = instantiate<Kernel>(kernels))
    if (this.lastPinned >= nodes || !kernel.create(dimensions, count, bucket, depth, this.lastPinned, nodes)) {
      throw tooLarge()
    }
    const { buffer } = kernel.memory
    const column = (name: IntegerColumn, length: number): Int32Array =>
      new Int32Array(buffer, kernel[name].value, length)
    this.children = column('children', nodes << dimensions)
    this.above = column('above', nodes)
    this.positions = new Float64Array(buffer, kernel.positions.value, dimensions * count)
    this.velocities = new Float64Array(buffer, kernel.velocities.value, dimensions * count)
    this.ids = new Uint32Array(buffer, kernel.ids.value, count)
    for (let particle = 0; particle < count; particle++) this.ids[particle] = particle
    this.cells = column('cells', dimensions * count).fill(ABSENT)
    this.previousCells = column('previousCells', dimensions * count).fill(ABSENT)
    this.homes = column('homes', count)
    this.levels = new Uint8Array(buffer, kernel.levels.value, count)
    this.rest = column('rest', count)
    this.members = column('members', count)
    this.counters = new Uint32Array(buffer, kernel.work.value, 8)

    const pinned = column('skeleton', (this.lastPinned + 1) << dimensions).fill(EMPTY_LEAF)
    const pin = (slot: number, address: number): void => {
      if (slot < 0) return
      pinned[address] = slot + 1
      this.above[slot + 1] = address
    }
    if (skeleton) pin(skeleton.root, ROOT)
    skeleton?.children.forEach((slot, index) => pin(slot, index + 4))
    kernel.clear()
  }

  get root(): number {
    return this.children[ROOT]
  }

  /** Every address in use is below this. */
  get slotCount(): number {
    return this.kernel.nodeCount.value << this.dimensions
  }

  /** The work of the last update. */
  work(): Work {
    const counter = (index: number): number => this.counters[2 * index] + 2 ** 32 * this.counters[2 * index + 1]
    return { levelsCrossed: counter(0), swaps: counter(1), splits: counter(2), merges: counter(3) }
  }

  /** Moves each particle by its velocity, however far. */
  drift(walls: 'bounce' | 'wrap' | 'open'): void {
    this.kernel.drift(walls === 'open' ? 0 : 1, walls === 'bounce' ? 1 : 0)
  }

  /** Turns the positions into cells. One `update` must follow. */
  place(): void {
    const { cells } = this
    this.cells = this.previousCells
    this.previousCells = cells
    this.kernel.place()
  }

  /** Every method gives the same leaves with the same particles. */
  update(method: UpdateMethod): void {
    try {
      this.kernel[method]()
    } catch (error) {
      throw error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable') ? tooLarge() : error
    }
  }

  /** Builds the tree on the positions as if they had always been so: with no work done and nothing changed. */
  buildAfresh(): void {
    this.place()
    this.update('rebuild')
    this.previousCells.set(this.cells)
    this.counters.fill(0)
  }

  /** Renumbers particles in the order of their leaves, so that a loop over them walks the nodes in order too. */
  sortStorage(): void {
    this.kernel.sortStorage()
    this.buildAfresh()
  }

  /** Writes a leaf's particles to `members` in ascending order, and returns their number. */
  listMembers(leaf: number): number {
    return this.kernel.listMembers(leaf)
  }
}

function tooLarge(): DataError {
  return new DataError('The particle tree does not fit in memory. Use fewer particles, a larger bucket or less depth.')
}
