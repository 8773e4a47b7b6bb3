import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'

export interface Workspace {
  id: string
  title: string
  icon: LucideIcon
  /** Fills the window between the bars, usually with a `WorkspaceLayout`. */
  Content: ComponentType
  /** Fills the status bar. */
  Status: ComponentType
}
