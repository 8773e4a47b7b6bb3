/**
 * The shape that every tree shares. A slot below 0 is a leaf, whose number means what the kind of tree says. Any other
 * slot is an inner node with the children `children[(slot << dimensions) + i]`, where bits 0, 1 and 2 of i pick the
 * upper half along x, y and z. In a quadtree x is the column and y the row, and z is always 0.
 */
export interface SlotTree {
  /** 2 unless given. */
  dimensions?: 2 | 3
  /** The tree spans 2^depth cells along each axis. At most 30. */
  grid: { depth: number }
  root: number
  children: Int32Array
}

/** A node, by its locational codes: the coordinates of its lowest cell. It is 2^level cells a side. */
export interface TreeCell {
  x: number
  y: number
  z: number
  level: number
  slot: number
}

/** A box of cells; both corners are inside it. */
export interface CellBox {
  min: readonly [x: number, y: number, z?: number]
  max: readonly [x: number, y: number, z?: number]
}

/** A step of -1, 0 or 1 along each axis: one axis for a face, two for an edge in 3D, and all for a vertex. */
export type Direction = readonly [x: number, y: number, z?: number]

/**
 * Moves about a quadtree or octree by locational codes (Frisken and Perry 2002). Bit k of each code picks the child at
 * level k, and the highest bit in which two cells' codes differ gives their common ancestor, so no move needs a table,
 * a comparison of coordinates or recursion. The cursor's own path stands in for the paper's parent pointers.
 */
export class TreeCursor implements TreeCell {
  x = 0
  y = 0
  z = 0
  level = 0
  slot = 0
  depth = 0
  dimensions = 2
  private children!: Int32Array
  /** The slot at each level from the root down to `level`. */
  private readonly path = new Int32Array(32)

  constructor(tree: SlotTree) {
    this.reset(tree)
  }

  /** Goes to the root. Call it after a tree has changed, since the path may be stale. */
  reset({ dimensions = 2, grid, root, children }: SlotTree): void {
    this.dimensions = dimensions
    this.children = children
    this.x = this.y = this.z = 0
    this.level = this.depth = grid.depth
    this.slot = this.path[grid.depth] = root
  }

  /**
   * Point location: goes to the leaf that holds a cell of the grid, or to the node at `stopLevel` if that leaf is
   * smaller. It climbs only to the common ancestor, so a run of nearby cells costs a step or two each.
   */
  locate(x: number, y: number, z = 0, stopLevel = 0): number {
    const { children, path, dimensions } = this
    const commonLevel = 32 - Math.clz32((x ^ this.x) | (y ^ this.y) | (z ^ this.z))
    let level = commonLevel > stopLevel ? commonLevel : stopLevel
    if (level < this.level) level = this.level
    let slot = path[level]
    while (slot >= 0 && level > stopLevel) {
      level--
      const child = ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)
      slot = path[level] = children[(slot << dimensions) + child]
    }
    const mask = -1 << level
    this.x = x & mask
    this.y = y & mask
    this.z = z & mask
    this.level = level
    return (this.slot = slot)
  }

  /** Region location: goes to the smallest node that holds a box, which must lie on the grid. */
  enclose({ min: [x0, y0, z0 = 0], max: [x1, y1, z1 = 0] }: CellBox): number {
    return this.locate(x0, y0, z0, 32 - Math.clz32((x0 ^ x1) | (y0 ^ y1) | (z0 ^ z1)))
  }

  /** Goes to the neighbour of the same size or larger. Returns false, and stays, at the grid's boundary. */
  moveToNeighbour(dx: number, dy: number, dz = 0): boolean {
    const { level } = this
    const x = this.x + (dx << level)
    const y = this.y + (dy << level)
    const z = this.z + (dz << level)
    // A code that has left the grid, on either side, has a bit at or above the depth.
    if ((x | y | z) >>> this.depth) return false
    this.locate(x, y, z, level)
    return true
  }

  cell(): TreeCell {
    return this.ancestor(this.level)
  }

  /** The nodes from the root down to the current one. */
  pathFromRoot(): TreeCell[] {
    return Array.from({ length: this.depth - this.level + 1 }, (_, step) => this.ancestor(this.depth - step))
  }

  private ancestor(level: number): TreeCell {
    const mask = -1 << level
    return { x: this.x & mask, y: this.y & mask, z: this.z & mask, level, slot: this.path[level] }
  }
}
