import type { Tool } from './tool'

export const ANALYSIS_TOOLS: readonly Tool[] = []
