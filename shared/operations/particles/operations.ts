import type { Operation } from '../operation'

export const PARTICLE_OPERATIONS: readonly Operation[] = []
