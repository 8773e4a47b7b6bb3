import { CancelledError } from '../jobs/errors'

/** Milliseconds of drawing between turns of the event loop; about what a running job takes between its own. */
const SLICE_MS = 16

/**
 * Draws tiles in order, a slice at a time. The map cancels tiles as they scroll out of view, and a cancel can only be
 * heard during a pause, so even the first tile waits for one.
 */
export class TileQueue {
  private readonly waiting: (() => void)[] = []
  private draining = false

  constructor(private readonly pause: () => Promise<void>) {}

  async run<Result>(draw: () => Result, signal: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push(() => {
        try {
          if (signal.aborted) throw new CancelledError()
          resolve(draw())
        } catch (error) {
          reject(error)
        }
      })
      if (!this.draining) void this.drain()
    })
  }

  private async drain(): Promise<void> {
    this.draining = true
    while (this.waiting.length > 0) {
      await this.pause()
      const end = Date.now() + SLICE_MS
      do this.waiting.shift()?.()
      while (this.waiting.length > 0 && Date.now() < end)
    }
    this.draining = false
  }
}
