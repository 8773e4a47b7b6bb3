import { Map as MapIcon, type LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import { MapStatus } from '../map-workspace/map-status'
import { MapWorkspace } from '../map-workspace/map-workspace'

export interface Workspace {
  id: string
  title: string
  icon: LucideIcon
  /** Fills the window between the bars, usually with a `WorkspaceLayout`. */
  Content: ComponentType
  /** Fills the status bar. */
  Status: ComponentType
}

export const WORKSPACES: readonly Workspace[] = [
  { id: 'map', title: 'Map', icon: MapIcon, Content: MapWorkspace, Status: MapStatus },
]
