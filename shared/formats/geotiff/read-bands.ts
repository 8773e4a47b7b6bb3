import type { Job } from '../../jobs/job'
import type { PixelRow } from '../raster/sample-squares'
import type { Blocks } from './read-blocks'

export interface Image {
  blocks: Blocks
  /** The pixel of a block that the file leaves out. */
  absent: number
  upsideDown: boolean
}

/** A row of blocks. Null stands for one that the file leaves out. */
export type Band = (ArrayLike<number> | null)[]

/** Walks an image's rows from north to south. It holds the latest band, which two walks at once can share. */
export class BandReader {
  private latest?: { index: number; band: Band }

  constructor(
    private readonly image: Image,
    private readonly job: Job,
  ) {}

  /** Each row as its band, and where it starts in each block of that. */
  async *rows(stage: string): AsyncGenerator<[band: Band, start: number]> {
    const { blocks, upsideDown } = this.image
    const { height, blockWidth, blockHeight, across } = blocks
    for (let down = 0; down < height; down++) {
      const y = upsideDown ? height - 1 - down : down
      const index = Math.floor(y / blockHeight)
      if (this.latest?.index !== index) {
        const { band } = (this.latest = { index, band: [] as Band })
        while (band.length < across) {
          await this.job.checkpoint(stage, down / height)
          band.push(await blocks.read(index * across + band.length))
        }
      } else if (down % 16 === 0) await this.job.checkpoint(stage, down / height)
      yield [this.latest.band, (y % blockHeight) * blockWidth]
    }
  }

  async *pixelRows(stage: string): AsyncGenerator<PixelRow> {
    const { blocks, absent } = this.image
    const { blockWidth } = blocks
    for await (const [band, start] of this.rows(stage)) {
      yield (x) => band[Math.floor(x / blockWidth)]?.[start + (x % blockWidth)] ?? absent
    }
  }
}
