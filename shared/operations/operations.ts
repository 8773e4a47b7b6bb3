import { convert } from './convert'
import { info } from './info'
import type { Operation } from './operation'
import { reproject } from './reproject'

/** Every tool, in the order that `--help` and the window list them. */
export const OPERATIONS: readonly Operation[] = [info, convert, reproject]
