import { QUERY_OPERATIONS } from './queries/operations'
import { COMPARE_OPERATIONS } from './compare/operations'
import { PROJECTION_OPERATIONS } from './projection/operations'
import { PARTICLE_OPERATIONS } from './particles/operations'
import { ANALYSIS_OPERATIONS } from './analysis/operations'
import { convert } from './convert'
import { info } from './info'
import type { Operation } from './operation'
import { reproject } from './reproject'

/** Every tool, in the order that `--help` and the window list them. */
export const OPERATIONS: readonly Operation[] = [
  info,
  convert,
  reproject,
  ...ANALYSIS_OPERATIONS,
  ...QUERY_OPERATIONS,
  ...COMPARE_OPERATIONS,
  ...PROJECTION_OPERATIONS,
  ...PARTICLE_OPERATIONS,
]
