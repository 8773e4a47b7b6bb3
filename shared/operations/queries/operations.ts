import type { Operation } from '../operation'

export const QUERY_OPERATIONS: readonly Operation[] = []
