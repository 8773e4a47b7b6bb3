import type { Task } from '../jobs/threads'
import { POINT_SUBTREES } from '../lockstep/point-tree'
import { HIDDEN_EDGE_SUBTREES } from '../projection/hidden-edges'
import { RASTERIZE_SLAB } from '../rasterize/rasterize-slab'

/** Everything that a worker thread can be asked to run. */
export const TASKS: readonly Task<never, unknown>[] = [RASTERIZE_SLAB, POINT_SUBTREES, HIDDEN_EDGE_SUBTREES]
