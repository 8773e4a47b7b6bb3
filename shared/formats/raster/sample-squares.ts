import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { seededRandom, type Random } from '../../jobs/random'
import { MOST_DRAWS, provesOver } from '../../jobs/sampled-mean'
import { EMPTY_LEAF, type Slot } from '../../region/tree'
import { cellsWithin, tooManyBlocks, type Layout, type PixelTree, type RasterSize } from './pixel-tree'

/** The squares that are sampled, in cells. The levels above them hold few nodes, and are left out. */
export const SIDE = 16
const NODES_IN_SQUARE = (SIDE ** 2 - 1) / 3

/** The pixel in a column of one row. */
export type PixelRow = (x: number) => number

/** An image's cells, cut into squares. */
export class Squares {
  readonly columns: number
  readonly rows: number
  /** The blocks that they hold if none merge. */
  readonly mostBlocks: number

  constructor(
    readonly size: RasterSize,
    readonly stretch: Layout['stretch'],
  ) {
    this.columns = Math.ceil(cellsWithin(size.width, stretch[0]) / SIDE)
    this.rows = Math.ceil(cellsWithin(size.height, stretch[1]) / SIDE)
    this.mostBlocks = 3 * NODES_IN_SQUARE * this.columns * this.rows
  }

  /** The first cell of a square. */
  draw(random: Random): [left: number, top: number] {
    return [SIDE * random.integer(0, this.columns - 1), SIDE * random.integer(0, this.rows - 1)]
  }

  /** The column (axis 0) or row (axis 1) of the pixel that a cell takes. It may lie past the image. */
  pixelOf(cell: number, axis: 0 | 1): number {
    return Math.floor((cell + 0.5) / this.stretch[axis])
  }
}

/**
 * Refuses an image whose tree is all but certainly too large, by building random squares of it as its rows pass from
 * north to south. Squares that are still to come count as uniform, so it stops at the row that settles the matter.
 */
export async function sampleInOrder(
  squares: Squares,
  rows: AsyncIterator<PixelRow>,
  tree: PixelTree,
  fileName: string,
  job: Job,
): Promise<void> {
  const { width, height } = squares.size
  const limit = LIMITS.blocks / squares.mostBlocks
  const random = seededRandom(2)
  const draws = Array.from({ length: MOST_DRAWS }, () => squares.draw(random)).sort((a, b) => a[1] - b[1])
  let pixelAt: PixelRow = () => NaN
  let rowsRead = 0
  let sum = 0
  try {
    for (let done = 0; done < draws.length && provesOver(limit, sum + draws.length - done, draws.length);) {
      const top = draws[done][1]
      const band: { left: number; slots: Int32Array }[] = []
      while (draws[done]?.[1] === top) band.push({ left: draws[done++][0], slots: emptySquare() })
      for (let row = 0; row < SIDE && squares.pixelOf(top + row, 1) < height; row++) {
        for (; rowsRead <= squares.pixelOf(top + row, 1); rowsRead++) {
          await job.checkpoint('Estimating', rowsRead / height)
          pixelAt = (await rows.next()).value as PixelRow
        }
        for (const { left, slots } of band) {
          for (let col = 0; col < SIDE && squares.pixelOf(left + col, 0) < width; col++) {
            slots[SIDE * row + col] = tree.slotOf(pixelAt(squares.pixelOf(left + col, 0)))
          }
        }
      }
      for (const { slots } of band) sum += shareOfNodes(slots)
      if (provesOver(limit, sum, draws.length)) throw tooManyBlocks(fileName, (sum / done) * squares.mostBlocks)
    }
  } finally {
    await rows.return?.()
  }
}

export function emptySquare(): Int32Array {
  return new Int32Array(SIDE ** 2).fill(EMPTY_LEAF)
}

/** Of those that a square can have. It merges the leaves level by level, in place; any inner node stands as slot 0. */
export function shareOfNodes(slots: Int32Array): number {
  let nodes = 0
  for (let half = 1; half < SIDE; half *= 2) {
    for (let y = 0; y < SIDE; y += 2 * half) {
      for (let at = y * SIDE; at < (y + 1) * SIDE; at += 2 * half) {
        const own: Slot = slots[at]
        const below = at + half * SIDE
        if (own < 0 && own === slots[at + half] && own === slots[below] && own === slots[below + half]) continue
        slots[at] = 0
        nodes++
      }
    }
  }
  return nodes / NODES_IN_SQUARE
}
