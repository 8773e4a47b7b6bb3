import { useLayoutEffect, type ReactNode } from 'react'
import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { Splitter } from '../controls/splitter'
import { usePreferences } from '../state/preferences'

const usePanelHeight = create<{ height: number }>()(
  persist(() => ({ height: Math.round(Math.min(0.3 * innerHeight, 240)) }), {
    name: 'quadrille.lower-panel',
    version: 1,
  }),
)

/** Resizes the panel below the map, which must follow it in the page. */
export function LowerSplitter(): ReactNode {
  const open = usePreferences((preferences) => preferences.panelOpen)
  const { height } = usePanelHeight()
  useLayoutEffect(() => document.documentElement.style.setProperty('--lower-height', `${height}px`), [height])
  if (!open) return null
  const max = Math.round(0.7 * innerHeight)
  return (
    <Splitter
      axis="y"
      label="Resize the lower panel"
      size={Math.min(height, max)}
      min={120}
      max={max}
      onResize={(size) => usePanelHeight.setState({ height: size })}
    />
  )
}
