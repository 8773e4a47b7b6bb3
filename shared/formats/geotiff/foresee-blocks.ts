import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { seededRandom } from '../../jobs/random'
import { SampledMean } from '../../jobs/sampled-mean'
import { EMPTY_LEAF, type Slot } from '../../region/tree'
import { cellsWithin, tooManyBlocks, type Layout, type PixelTree } from '../raster/pixel-tree'
import type { Blocks } from './read-blocks'

/** The squares that are sampled, in cells. The levels above them hold few nodes, and are left out. */
const SIDE = 16
const NODES_IN_SQUARE = (SIDE ** 2 - 1) / 3
/** Unpacked for the sample: a share of the image, and at most about a second's worth. */
const SHARE_OF_PIXELS = 1 / 8
const MOST_PIXELS = 2 ** 27

interface Image extends Pick<Layout, 'stretch'> {
  blocks: Blocks
  /** The pixel of a block that the file leaves out. */
  absent: number
  upsideDown: boolean
}

/** Refuses an image whose tree is all but certainly too large, by building random squares of it. */
export async function foreseeBlocks(image: Image, tree: PixelTree, fileName: string, job: Job): Promise<void> {
  const { blocks, absent, upsideDown, stretch } = image
  const { width, height, blockWidth, blockHeight, across } = blocks
  const columns = Math.ceil(cellsWithin(width, stretch[0]) / SIDE)
  const rows = Math.ceil(cellsWithin(height, stretch[1]) / SIDE)
  const mostBlocks = 3 * NODES_IN_SQUARE * columns * rows
  const share = new SampledMean(LIMITS.blocks / mostBlocks)
  const random = seededRandom(1)
  const slots = new Int32Array(SIDE ** 2)
  let budget = Math.min(SHARE_OF_PIXELS * width * height, MOST_PIXELS)

  while (share.wantsMore && budget > blockWidth * blockHeight) {
    await job.checkpoint('Estimating', 0)
    const [left, top] = [SIDE * random.integer(0, columns - 1), SIDE * random.integer(0, rows - 1)]
    const unpacked = new Map<number, ArrayLike<number> | null>()
    for (let cell = 0; cell < slots.length; cell++) {
      const x = Math.floor((left + (cell % SIDE) + 0.5) / stretch[0])
      const down = Math.floor((top + Math.floor(cell / SIDE) + 0.5) / stretch[1])
      slots[cell] = EMPTY_LEAF
      if (x >= width || down >= height) continue
      const y = upsideDown ? height - 1 - down : down
      const index = Math.floor(y / blockHeight) * across + Math.floor(x / blockWidth)
      if (!unpacked.has(index)) {
        await job.checkpoint('Estimating', 0)
        unpacked.set(index, await blocks.read(index))
        budget -= blockWidth * blockHeight
      }
      slots[cell] = tree.slotOf(unpacked.get(index)?.[(y % blockHeight) * blockWidth + (x % blockWidth)] ?? absent)
    }
    share.add(nodesIn(slots) / NODES_IN_SQUARE)
  }
  if (share.isOver) throw tooManyBlocks(fileName, share.mean * mostBlocks)
}

/** Merges a square of leaves level by level, in place. Any inner node stands as slot 0. */
function nodesIn(slots: Int32Array): number {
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
  return nodes
}
