import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { MenuCommand } from '../../renderer/host/host'

const IS_MAC = process.platform === 'darwin'
const SEPARATOR: Item = { type: 'separator' }
const CLIPBOARD_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }]

export function createAppMenu(send: (command: MenuCommand) => void): Menu {
  const command = (id: MenuCommand, label: string, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => send(id),
  })
  return Menu.buildFromTemplate([
    ...(IS_MAC ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        command('open', '&Open…', 'CmdOrCtrl+O'),
        command('export', '&Export…', 'CmdOrCtrl+E'),
        SEPARATOR,
        command('new-project', '&New Project…', 'CmdOrCtrl+N'),
        command('open-project', 'Open &Project…', 'CmdOrCtrl+Shift+O'),
        command('rename-project', '&Rename Project…'),
        command('duplicate-project', 'D&uplicate Project'),
        command('export-project', 'Expor&t Project…', 'CmdOrCtrl+Shift+E'),
        command('delete-project', '&Delete Project…'),
        SEPARATOR,
        { role: IS_MAC ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        command('undo', '&Undo', 'CmdOrCtrl+Z'),
        command('redo', '&Redo', 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        ...CLIPBOARD_ITEMS,
      ],
    },
    {
      label: '&Layer',
      submenu: [
        command('zoom-to-layer', '&Zoom to Layer', 'CmdOrCtrl+L'),
        // Delete and Ctrl+Backspace belong to text fields.
        command('remove-layer', '&Remove Layer', 'CmdOrCtrl+D'),
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn', label: 'Larger Interface' },
        { role: 'zoomOut', label: 'Smaller Interface' },
        { role: 'resetZoom', label: 'Normal Interface Size' },
        SEPARATOR,
        { role: 'togglefullscreen' },
        ...(app.isPackaged ? [] : [SEPARATOR, { role: 'toggleDevTools' } as const]),
      ],
    },
    IS_MAC ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ])
}

export function createTextFieldMenu(): Menu {
  return Menu.buildFromTemplate(CLIPBOARD_ITEMS)
}
