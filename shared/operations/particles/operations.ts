import type { Operation } from '../operation'
import { particles } from './particles'

export const PARTICLE_OPERATIONS: readonly Operation[] = [particles]
