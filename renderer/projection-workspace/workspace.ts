import { Box } from 'lucide-react'
import { createElement, lazy, Suspense, type ComponentType } from 'react'
import type { Workspace } from '../shell/workspace'

function whenNeeded(name: 'ProjectionWorkspace' | 'ProjectionStatus'): ComponentType {
  const component = lazy(async () => ({ default: (await import('./projection-workspace'))[name] }))
  return () => createElement(Suspense, { fallback: createElement('div') }, createElement(component))
}

export const PROJECTION_WORKSPACE: Workspace = {
  id: 'projection',
  title: 'Projection',
  icon: Box,
  Content: whenNeeded('ProjectionWorkspace'),
  Status: whenNeeded('ProjectionStatus'),
}
