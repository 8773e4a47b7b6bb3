import { Download, FolderOpen, Monitor, Moon, Sun } from 'lucide-react'
import type { ReactNode } from 'react'
import logo from '../../resources/icons/icon.svg?no-inline'
import { Button } from '../controls/button'
import { Menu } from '../controls/menu'
import { usePreferences } from '../state/preferences'
import { useView } from '../state/view'
import { useTheme } from '../theme/use-theme'
import { COMMANDS } from './commands'
import { ProjectControls } from './project-controls'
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
        <img src={logo} alt="" />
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
      <ProjectControls />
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
