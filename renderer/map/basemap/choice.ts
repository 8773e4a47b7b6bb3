import { create } from 'zustand'
import { persist } from 'zustand/middleware'

export interface TileServer {
  /** An address that `originOfTemplate` accepts. */
  template: string
  attribution: string
  /** The map enlarges these tiles when it zooms in further. */
  maxZoom: number
}

/** A preference and never part of a project, so that no file can make the app use the network. */
export interface BasemapChoice {
  kind: 'bundled' | 'none' | 'xyz'
  /** Remembered while another kind is in use. */
  server: TileServer
}

export const useBasemap = create<BasemapChoice>()(
  persist((): BasemapChoice => ({ kind: 'bundled', server: { template: '', attribution: '', maxZoom: 19 } }), {
    name: 'quadrille.basemap',
    version: 1,
  }),
)
