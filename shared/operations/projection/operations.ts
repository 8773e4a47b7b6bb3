import type { Operation } from '../operation'
import { hiddenEdges } from './hidden-edges'
import { insertPolygons, prTree, transform } from './lockstep-tools'

export const PROJECTION_OPERATIONS: readonly Operation[] = [hiddenEdges, prTree, insertPolygons, transform]
