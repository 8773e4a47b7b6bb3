import type { ParticleTree } from '../tree/particle-tree'
import { DynamicUpdater } from './dynamic'
import { rebuild } from './rebuild'
import { Reinserter } from './reinsert'
import { TableUpdater } from './table'

export const UPDATE_METHODS = ['rebuild', 'reinsert', 'dynamic', 'table'] as const

export type UpdateMethod = (typeof UPDATE_METHODS)[number]

/** Brings a tree up to date with its last `place`. Every method gives the same leaves with the same particles. */
export interface Updater {
  update(): void
}

export function createUpdater(method: UpdateMethod, tree: ParticleTree): Updater {
  if (method === 'reinsert') return new Reinserter(tree)
  if (method === 'dynamic') return new DynamicUpdater(tree)
  if (method === 'table') return new TableUpdater(tree)
  return { update: () => rebuild(tree) }
}
