import { DistinctFloor } from '../../jobs/distinct-floor'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { tooManyValues, type Doubt, type PixelTree } from './pixel-tree'
import { sampleInOrder, type PixelRow, type Squares } from './sample-squares'

export interface Preview {
  squares: Squares
  /** Another walk over the rows, from north to south. */
  rows(): AsyncGenerator<PixelRow>
  tree: PixelTree
  fileName: string
}

/** Goes over an image with nothing kept, and refuses it if that bears the doubt out. */
export async function lookAhead(doubt: Doubt, preview: Preview, job: Job): Promise<void> {
  const { squares, tree, fileName } = preview
  if (doubt === 'blocks') return sampleInOrder(squares, preview.rows(), tree, fileName, job)
  const { width, height } = squares.size
  const values = new DistinctFloor()
  let y = 0
  for await (const pixelAt of preview.rows()) {
    await job.checkpoint('Counting values', y++ / height)
    for (let x = 0; x < width; x++) values.add(pixelAt(x))
    // One more is for the empty pixel.
    if (values.count > LIMITS.classes + 1) throw tooManyValues(fileName)
  }
}
