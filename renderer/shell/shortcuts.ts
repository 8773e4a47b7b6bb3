import { host } from '../host'
import { COMMAND_IDS, COMMAND_NAMES, type CommandId } from './command-names'

const IS_MAC = navigator.userAgent.includes('Mac OS')

function keysOf(id: CommandId): string | undefined {
  const { keys, desktopKeys } = COMMAND_NAMES[id]
  return desktopKeys && host.kind === 'browser' ? undefined : keys
}

/** Names keys as this machine's keyboard does. */
export function spellKeys(keys: string): string {
  return IS_MAC ? keys.replaceAll('Ctrl', 'Cmd').replaceAll('Alt', 'Option') : keys
}

export function shortcutOf(id: CommandId): string | undefined {
  const keys = keysOf(id)
  return keys && spellKeys(keys)
}

export function commandFor({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): CommandId | undefined {
  // On macOS, Ctrl with a letter edits text.
  if (altKey || (IS_MAC && ctrlKey)) return undefined
  // Where a key gives no Latin letter or digit, as on Cyrillic and French keyboards, its place counts.
  const name = /^\w+$/.test(key) ? key.toUpperCase() : /^(?:Key|Digit)(.)$/.exec(code)?.[1]
  const pressed = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${shiftKey ? 'Shift+' : ''}${name}`
  return pressed === 'Ctrl+Y' ? 'redo' : COMMAND_IDS.find((id) => keysOf(id) === pressed)
}
