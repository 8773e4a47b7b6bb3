import { useSyncExternalStore } from 'react'
import type { Theme } from '../../shared/drawing/style'
import { usePreferences } from '../state/preferences'

const systemIsDark = matchMedia('(prefers-color-scheme: dark)')

function currentTheme(): Theme {
  const { theme } = usePreferences.getState()
  if (theme !== 'system') return theme
  return systemIsDark.matches ? 'dark' : 'light'
}

function onThemeChange(listener: () => void): () => void {
  const unsubscribe = usePreferences.subscribe(listener)
  systemIsDark.addEventListener('change', listener)
  return () => {
    unsubscribe()
    systemIsDark.removeEventListener('change', listener)
  }
}

/** Keeps the tokens in step with the theme. Call it before rendering, so that the tokens change before components do. */
export function applyTheme(): void {
  const apply = (): void => document.documentElement.setAttribute('data-theme', currentTheme())
  onThemeChange(apply)
  apply()
}

export function useTheme(): Theme {
  return useSyncExternalStore(onThemeChange, currentTheme)
}

/** A design token's present value, for what CSS cannot style. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim()
}
