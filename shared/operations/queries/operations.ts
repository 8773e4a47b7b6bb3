import type { Operation } from '../operation'
import { decompose } from './decompose'

export const QUERY_OPERATIONS: readonly Operation[] = [decompose]
