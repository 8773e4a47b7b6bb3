import type { Operation } from '../operation'
import { hiddenEdges } from './hidden-edges'
import { insertPolygons, pmTree, prTree, transform } from './lockstep-tools'

export const PROJECTION_OPERATIONS: readonly Operation[] = [hiddenEdges, prTree, pmTree, insertPolygons, transform]
