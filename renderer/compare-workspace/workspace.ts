import type { Workspace } from '../shell/workspace'

export const COMPARE_WORKSPACE: Workspace | null = null
