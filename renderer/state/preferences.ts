import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import type { Theme } from '../../shared/drawing/style'

/** What belongs to the user and not to a project. */
export interface Preferences {
  theme: Theme | 'system'
  panelOpen: boolean
  /** Of the lower panel in pixels, by workspace. */
  panelHeights?: Readonly<Record<string, number | undefined>>
  /** The id of the project to open at the next start. */
  lastProject?: string
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ theme: 'system', panelOpen: true }), { name: 'quadrille.preferences', version: 1 }),
)
