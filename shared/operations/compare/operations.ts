import type { Operation } from '../operation'
import { compare } from './compare'
import { polygon } from './polygon'
import { sweep } from './sweep'

export const COMPARE_OPERATIONS: readonly Operation[] = [compare, sweep, polygon]
