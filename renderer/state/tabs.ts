import { create } from 'zustand'

/** The title of the tab in front, by the title of its panel. */
export const useTabs = create<Readonly<Record<string, string | undefined>>>(() => ({ 'Lower panel': 'Jobs' }))

export function showBelow(tab: 'Table' | 'Jobs'): void {
  useTabs.setState({ 'Lower panel': tab })
}
