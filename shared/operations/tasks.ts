import type { Task } from '../jobs/threads'

/** Everything that a worker thread can be asked to run. */
export const TASKS: readonly Task<never, unknown>[] = []
