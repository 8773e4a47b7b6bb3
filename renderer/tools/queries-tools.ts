import type { Tool } from './tool'

export const QUERY_TOOLS: readonly Tool[] = []
