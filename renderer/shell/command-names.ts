// Plain data, since Electron's main process builds its menus from it too.

export const WORKSPACE_IDS = ['map', 'compare', 'projection', 'particles'] as const
export type WorkspaceId = (typeof WORKSPACE_IDS)[number]

export interface CommandName {
  label: string
  /** Ctrl stands for Cmd on macOS. */
  keys?: string
  /** A browser keeps these keys for itself. */
  desktopKeys?: boolean
}

const NAMES = {
  open: { label: 'Open…', keys: 'Ctrl+O' },
  'open-samples': { label: 'Open the tutorial’s samples' },
  export: { label: 'Export…', keys: 'Ctrl+E' },
  'export-map': { label: 'Export the map view…', keys: 'Ctrl+P' },
  undo: { label: 'Undo', keys: 'Ctrl+Z' },
  redo: { label: 'Redo', keys: 'Ctrl+Shift+Z' },
  'zoom-to-layer': { label: 'Zoom to layer', keys: 'Ctrl+L', desktopKeys: true },
  // Delete and Ctrl+Backspace belong to text fields.
  'remove-layer': { label: 'Remove layer', keys: 'Ctrl+D', desktopKeys: true },
  'new-project': { label: 'New project…', keys: 'Ctrl+N', desktopKeys: true },
  'open-project': { label: 'Open project…', keys: 'Ctrl+Shift+O' },
  'rename-project': { label: 'Rename project…' },
  'duplicate-project': { label: 'Duplicate project' },
  'export-project': { label: 'Export project…', keys: 'Ctrl+Shift+E' },
  'delete-project': { label: 'Delete project…' },
  'show-map': { label: 'Map workspace', keys: 'Ctrl+1' },
  'show-compare': { label: 'Compare workspace', keys: 'Ctrl+2' },
  'show-projection': { label: 'Projection workspace', keys: 'Ctrl+3' },
  'show-particles': { label: 'Particles workspace', keys: 'Ctrl+4' },
  palette: { label: 'Find a command…', keys: 'Ctrl+K' },
  shortcuts: { label: 'Keyboard shortcuts', keys: 'F1' },
} satisfies Record<string, CommandName>

export type CommandId = keyof typeof NAMES

export const COMMAND_NAMES: Readonly<Record<CommandId, CommandName>> = NAMES
export const COMMAND_IDS = Object.keys(NAMES) as CommandId[]
