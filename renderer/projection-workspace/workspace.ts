import type { Workspace } from '../shell/workspace'

export const PROJECTION_WORKSPACE: Workspace | null = null
