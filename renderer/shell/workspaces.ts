import { Map as MapIcon } from 'lucide-react'
import { COMPARE_WORKSPACE } from '../compare-workspace/workspace'
import { PROJECTION_WORKSPACE } from '../projection-workspace/workspace'
import { PARTICLE_WORKSPACE } from '../particles-workspace/workspace'
import { MapStatus } from '../map-workspace/map-status'
import { MapWorkspace } from '../map-workspace/map-workspace'
import type { Workspace } from './workspace'

export const WORKSPACES: readonly Workspace[] = [
  { id: 'map', title: 'Map', icon: MapIcon, Content: MapWorkspace, Status: MapStatus },
  COMPARE_WORKSPACE,
  PROJECTION_WORKSPACE,
  PARTICLE_WORKSPACE,
].filter((workspace) => workspace !== null)
