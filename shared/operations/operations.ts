import { convert } from './convert'
import { info } from './info'
import type { Operation } from './operation'

/** Every tool, in the order that `--help` and the window list them. */
export const OPERATIONS: readonly Operation[] = [info, convert]
