import type { Task } from '../jobs/threads'
import { RASTERIZE_SLAB } from '../rasterize/rasterize-slab'

/** Everything that a worker thread can be asked to run. */
export const TASKS: readonly Task<never, unknown>[] = [RASTERIZE_SLAB]
