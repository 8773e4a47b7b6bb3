import type { Tool } from './tool'

export const PROJECTION_TOOLS: readonly Tool[] = []
