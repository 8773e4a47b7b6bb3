import { create } from 'zustand'
import { useView } from './view'

/** The title of the tab in front, by the name of its panel. */
export const useTabs = create<Readonly<Record<string, string | undefined>>>(() => ({ [lowerPanelOf('map')]: 'Jobs' }))

export function lowerPanelOf(workspace: string): string {
  return `Lower panel of ${workspace}`
}

/** Each lower panel has the jobs; the other tabs are the Map workspace's. */
export function showBelow(tab: 'Table' | 'Query' | 'Jobs'): void {
  useTabs.setState({ [lowerPanelOf(tab === 'Jobs' ? useView.getState().workspace : 'map')]: tab })
}
