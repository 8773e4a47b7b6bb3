import type { Operation } from '../operation'

export const ANALYSIS_OPERATIONS: readonly Operation[] = []
