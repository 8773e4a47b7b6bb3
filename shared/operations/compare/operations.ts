import type { Operation } from '../operation'

export const COMPARE_OPERATIONS: readonly Operation[] = []
