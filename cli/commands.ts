import type { Operation } from '../shared/operations/operation'
import { OPERATIONS } from '../shared/operations/operations'
import { join } from './join'

/** Every command that runs an operation, in the order that `--help` lists them. */
export const COMMANDS: readonly Operation[] = [...OPERATIONS, join]
