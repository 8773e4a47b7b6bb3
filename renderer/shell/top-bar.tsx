import { Download, FolderOpen, Keyboard, Monitor, Moon, Search, Sun } from 'lucide-react'
import type { ReactNode } from 'react'
import logo from '../../resources/icons/icon.svg?no-inline'
import { Button, IconButton } from '../controls/button'
import { Menu } from '../controls/menu'
import { usePreferences } from '../state/preferences'
import { useView } from '../state/view'
import { useTheme } from '../theme/use-theme'
import { COMMAND_NAMES, WORKSPACE_IDS } from './command-names'
import { COMMANDS } from './commands'
import { useExportAction } from './own-export'
import { ProjectControls } from './project-controls'
import { shortcutOf } from './shortcuts'
import { WORKSPACES } from './workspaces'
import './top-bar.css'

const THEMES = [
  { theme: 'system', label: 'System', icon: Monitor },
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
] as const

export function TopBar(): ReactNode {
  const workspace = useView((view) => view.workspace)
  const showsLayer = useView((view) => view.workspace === 'map' && view.selected !== null)
  const hasOwnExport = useExportAction(({ run }) => run !== null)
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
        {WORKSPACE_IDS.map((id) => (
          <Button
            key={id}
            look="quiet"
            icon={WORKSPACES[id].icon}
            aria-current={id === workspace ? 'page' : undefined}
            onClick={() => useView.setState({ workspace: id })}
          >
            {WORKSPACES[id].title}
          </Button>
        ))}
      </nav>
      <ProjectControls />
      <Button icon={FolderOpen} onClick={() => COMMANDS.open.run()}>
        Open…
      </Button>
      <Button icon={Download} disabled={!showsLayer && !hasOwnExport} onClick={() => COMMANDS.export.run()}>
        Export…
      </Button>
      <div className="top-bar-icons">
        <IconButton
          icon={Search}
          label={COMMAND_NAMES.palette.label}
          shortcut={shortcutOf('palette')}
          onClick={() => COMMANDS.palette.run()}
        />
        <IconButton
          icon={Keyboard}
          label={COMMAND_NAMES.shortcuts.label}
          shortcut={shortcutOf('shortcuts')}
          onClick={() => COMMANDS.shortcuts.run()}
        />
        <Menu icon={useTheme() === 'dark' ? Moon : Sun} label="Theme" items={themeItems} />
      </div>
    </header>
  )
}
