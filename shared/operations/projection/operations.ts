import type { Operation } from '../operation'

export const PROJECTION_OPERATIONS: readonly Operation[] = []
