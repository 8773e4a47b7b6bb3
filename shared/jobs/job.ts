import { CancelledError } from './errors'
import { NO_THREADS, type Threads } from './threads'

export interface Progress {
  /** What is being done, in the user's words: "Reading", "Rasterizing". */
  stage: string
  /** How much of that stage is done, from 0 to 1. */
  fraction: number
}

/** What long work needs from its host. */
export interface Job {
  readonly threads: Threads
  /** Each distinct warning so far, in order. */
  readonly warnings: readonly string[]
  warn(message: string): void
  /**
   * Reports progress, lets the host answer other messages, and throws `CancelledError` once the job is cancelled.
   * Await it at least every 50 ms of work; a call costs well under a microsecond when nothing is due.
   */
  checkpoint(stage: string, fraction: number): Promise<void>
}

export interface JobOptions {
  threads?: Threads
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
  onWarning?: (message: string) => void
  /** Resolves after the host's event loop has had a turn. */
  pause?: () => Promise<void>
}

const PAUSE_INTERVAL_MS = 20

export function createJob({ threads = NO_THREADS, signal, onProgress, onWarning, pause }: JobOptions = {}): Job {
  const warnings: string[] = []
  let lastPause = -Infinity
  return {
    threads,
    warnings,
    warn(message) {
      if (warnings.includes(message)) return
      warnings.push(message)
      onWarning?.(message)
    },
    async checkpoint(stage, fraction) {
      if (Date.now() - lastPause >= PAUSE_INTERVAL_MS) {
        onProgress?.({ stage, fraction })
        await pause?.()
        lastPause = Date.now()
      }
      if (signal?.aborted) throw new CancelledError()
    },
  }
}
