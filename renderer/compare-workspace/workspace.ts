import { Columns3 } from 'lucide-react'
import type { Workspace } from '../shell/workspace'
import { CompareStatus } from './compare-status'
import { CompareWorkspace } from './compare-workspace'

export const COMPARE_WORKSPACE: Workspace = {
  id: 'compare',
  title: 'Compare',
  icon: Columns3,
  Content: CompareWorkspace,
  Status: CompareStatus,
}
