import { host } from '../host'
import { showNotice } from '../jobs/notices'
import { endGesture } from '../project/history'
import { flush, useProject } from '../storage/autosave'
import type { CommandId } from './command-names'
import { COMMANDS } from './commands'
import { openAnyFiles } from './open-any-files'
import { commandFor } from './shortcuts'

/** A text field keeps its own history. */
function isForTextField(id: CommandId): boolean {
  return (id === 'undo' || id === 'redo') && (document.activeElement?.matches(':read-write') ?? false)
}

function runUnlessModal(id: CommandId): void {
  if (useProject.getState().id && !document.querySelector('.dialog')) COMMANDS[id].run()
}

/** Answers the native menus, the shortcuts and the system. */
export function listenForCommands(): void {
  host.onMenuCommand((id) => (isForTextField(id) ? document.execCommand(id) : runUnlessModal(id)))
  host.onClosing(flush, () => useProject.getState().edited)
  host.onRefusedFile((message) => showNotice('A file was not opened', message))
  host.onOpenFiles((files) => void openAnyFiles(files))
  addEventListener('pointerdown', endGesture, { capture: true })
  addEventListener('keyup', endGesture, { capture: true })
  addEventListener('keydown', (event) => {
    const id = commandFor(event)
    if (!id || isForTextField(id)) return
    // This also keeps the key from the native menu, which would run the command again.
    event.preventDefault()
    runUnlessModal(id)
  })
}
