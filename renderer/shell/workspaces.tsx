import { Box, Columns3, Map as MapIcon, Orbit, type LucideIcon } from 'lucide-react'
import { lazy, Suspense, type ComponentType } from 'react'
import { CompareStatus } from '../compare-workspace/compare-status'
import { CompareWorkspace } from '../compare-workspace/compare-workspace'
import { MapStatus } from '../map-workspace/map-status'
import { MapWorkspace } from '../map-workspace/map-workspace'
import type { WorkspaceId } from './command-names'

interface Workspace {
  title: string
  icon: LucideIcon
  /** Fills the window between the bars, usually with a `WorkspaceLayout`. */
  Content: ComponentType
  /** Fills the status bar. */
  Status: ComponentType
}

function whenNeeded<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  const Loaded = lazy<ComponentType>(async () => ({ default: (await load())[name] }))
  return () => (
    <Suspense fallback={<div />}>
      <Loaded />
    </Suspense>
  )
}

export const WORKSPACES: Record<WorkspaceId, Workspace> = {
  map: { title: 'Map', icon: MapIcon, Content: MapWorkspace, Status: MapStatus },
  compare: { title: 'Compare', icon: Columns3, Content: CompareWorkspace, Status: CompareStatus },
  projection: {
    title: 'Projection',
    icon: Box,
    Content: whenNeeded(() => import('../projection-workspace/projection-workspace'), 'ProjectionWorkspace'),
    Status: whenNeeded(() => import('../projection-workspace/projection-workspace'), 'ProjectionStatus'),
  },
  particles: {
    title: 'Particles',
    icon: Orbit,
    Content: whenNeeded(() => import('../particles-workspace/particles-workspace'), 'ParticlesWorkspace'),
    Status: whenNeeded(() => import('../particles-workspace/particles-workspace'), 'ParticlesStatus'),
  },
}
