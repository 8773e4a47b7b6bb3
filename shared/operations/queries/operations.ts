import type { Operation } from '../operation'
import { decompose } from './decompose'
import { query, tagPoints } from './query'
import { transect } from './transect'

export const QUERY_OPERATIONS: readonly Operation[] = [decompose, query, tagPoints, transect]
