import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { seededRandom } from '../../jobs/random'
import { provesOver, SampledMean } from '../../jobs/sampled-mean'
import { tooManyBlocks, type Layout, type PixelTree } from '../raster/pixel-tree'
import { emptySquare, shareOfNodes, SIDE, Squares } from '../raster/sample-squares'
import type { Image } from './read-bands'

/** Unpacked for the sample: a share of the image, and at most about half a second's worth. */
const SHARE_OF_PIXELS = 1 / 8
const MOST_PIXELS = 2 ** 27

/** Refuses an image whose tree is all but certainly too large, from the blocks under random squares of it. */
export async function foreseeBlocks(image: Image & Layout, tree: PixelTree, fileName: string, job: Job): Promise<void> {
  const { blocks, absent, upsideDown, stretch } = image
  const { width, height, blockWidth, blockHeight, across } = blocks
  const squares = new Squares(blocks, stretch)
  const limit = LIMITS.blocks / squares.mostBlocks
  const share = new SampledMean(limit)
  const random = seededRandom(1)
  let budget = Math.min(SHARE_OF_PIXELS * width * height, MOST_PIXELS)
  const affordable = budget / (blockWidth * blockHeight)
  if (!provesOver(limit, affordable, affordable)) return

  while (share.wantsMore && budget > blockWidth * blockHeight) {
    await job.checkpoint('Estimating', 0)
    const [left, top] = squares.draw(random)
    const unpacked = new Map<number, ArrayLike<number> | null>()
    const slots = emptySquare()
    for (let cell = 0; cell < slots.length; cell++) {
      const x = squares.pixelOf(left + (cell % SIDE), 0)
      const down = squares.pixelOf(top + Math.floor(cell / SIDE), 1)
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
    share.add(shareOfNodes(slots))
  }
  if (share.isOver) throw tooManyBlocks(fileName, share.mean * squares.mostBlocks)
}
