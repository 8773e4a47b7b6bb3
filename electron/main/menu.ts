import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { COMMAND_NAMES, WORKSPACE_IDS, type CommandId } from '../../renderer/shell/command-names'

const IS_MAC = process.platform === 'darwin'
const SEPARATOR: Item = { type: 'separator' }
const CLIPBOARD_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }]

export function createAppMenu(send: (command: CommandId) => void): Menu {
  const command = (id: CommandId): Item => ({
    id,
    label: COMMAND_NAMES[id].label,
    accelerator: COMMAND_NAMES[id].keys?.replace('Ctrl', 'CmdOrCtrl'),
    click: () => send(id),
  })
  return Menu.buildFromTemplate([
    ...(IS_MAC ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        command('open'),
        command('export'),
        command('export-map'),
        SEPARATOR,
        command('new-project'),
        command('open-project'),
        command('rename-project'),
        command('duplicate-project'),
        command('export-project'),
        command('delete-project'),
        SEPARATOR,
        { role: IS_MAC ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [command('undo'), command('redo'), SEPARATOR, ...CLIPBOARD_ITEMS],
    },
    {
      label: '&Layer',
      submenu: [command('zoom-to-layer'), command('remove-layer')],
    },
    {
      label: '&View',
      submenu: [
        ...WORKSPACE_IDS.map((id) => command(`show-${id}`)),
        SEPARATOR,
        { role: 'zoomIn', label: 'Larger interface' },
        { role: 'zoomOut', label: 'Smaller interface' },
        { role: 'resetZoom', label: 'Normal interface size' },
        SEPARATOR,
        { role: 'togglefullscreen' },
        ...(app.isPackaged ? [] : [SEPARATOR, { role: 'toggleDevTools' } as const]),
      ],
    },
    ...(IS_MAC ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        command('palette'),
        command('shortcuts'),
        command('open-samples'),
        ...(IS_MAC ? [] : [{ role: 'about' } as const]),
      ],
    },
  ])
}

export function createTextFieldMenu(): Menu {
  return Menu.buildFromTemplate(CLIPBOARD_ITEMS)
}
