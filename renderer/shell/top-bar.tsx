import { Download, FolderOpen, Monitor, Moon, Sun } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../controls/button'
import { Menu } from '../controls/menu'
import { usePreferences } from '../state/preferences'
import { useView } from '../state/view'
import { useTheme } from '../theme/use-theme'
import { COMMANDS } from './commands'
import { WORKSPACES } from './workspaces'
import './top-bar.css'

const THEMES = [
  { theme: 'system', label: 'System', icon: Monitor },
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
] as const

export function TopBar(): ReactNode {
  const workspace = useView((view) => view.workspace)
  const hasSelection = useView((view) => view.selected !== null)
  const preferred = usePreferences((preferences) => preferences.theme)
  const themeItems = THEMES.map(({ theme, ...item }) => ({
    ...item,
    checked: theme === preferred,
    run: () => usePreferences.setState({ theme }),
  }))
  return (
    <header className="top-bar">
      <h1>
        <svg viewBox="0 0 16 16" aria-hidden>
          <path d="M0 0h7.5v7.5H0zM8.5 8.5H16V16H8.5zM8.5 4.25h3.25V7.5H8.5zM4.25 8.5H7.5v3.25H4.25z" />
          <path
            opacity="0.35"
            d="M8.5 0h3.25v3.25H8.5zM12.75 4.25H16V7.5h-3.25zM0 8.5h3.25v3.25H0zM4.25 12.75H7.5V16H4.25z"
          />
        </svg>
        Quadrille
      </h1>
      <nav aria-label="Workspaces">
        {WORKSPACES.map(({ id, title, icon }) => (
          <Button
            key={id}
            look="quiet"
            icon={icon}
            aria-current={id === workspace ? 'page' : undefined}
            onClick={() => useView.setState({ workspace: id })}
          >
            {title}
          </Button>
        ))}
      </nav>
      <Button icon={FolderOpen} onClick={() => COMMANDS.open.run()}>
        Open…
      </Button>
      <Button icon={Download} disabled={!hasSelection} onClick={() => COMMANDS.export.run()}>
        Export…
      </Button>
      <Menu icon={useTheme() === 'dark' ? Moon : Sun} label="Theme" items={themeItems} />
    </header>
  )
}
