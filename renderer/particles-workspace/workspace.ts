import type { Workspace } from '../shell/workspace'

export const PARTICLE_WORKSPACE: Workspace | null = null
