import { Orbit } from 'lucide-react'
import { createElement, lazy, Suspense, type ComponentType } from 'react'
import type { Workspace } from '../shell/workspace'

function lazily(name: 'ParticlesWorkspace' | 'ParticlesStatus'): ComponentType {
  const Loaded = lazy(async () => ({ default: (await import('./particles-workspace'))[name] }))
  return () => createElement(Suspense, { fallback: createElement('div') }, createElement(Loaded))
}

export const PARTICLE_WORKSPACE: Workspace = {
  id: 'particles',
  title: 'Particles',
  icon: Orbit,
  Content: lazily('ParticlesWorkspace'),
  Status: lazily('ParticlesStatus'),
}
