import type { DatasetId } from '../../shared/engine/protocol'
import { host } from '../host'
import type { MenuCommand } from '../host/host'
import { findLayer, removeLayer, stepInto, useDocument } from '../project/document'
import { endGesture } from '../project/history'
import { useDialogs } from '../state/dialogs'
import { selectLayer, useView, zoomToLayer } from '../state/view'
import { flush, useProject } from '../storage/autosave'
import { duplicateProject, exportProject } from '../storage/projects'
import { openAnyFiles } from './open-any-files'
import { askAboutProject } from './project-question'

interface Command {
  /** The letter that runs it with Ctrl or Cmd. */
  key?: string
  /** Acts on the given layer, or else on the selected one. */
  run: (id?: DatasetId) => void
}

const onLayer =
  (act: (id: DatasetId) => void): Command['run'] =>
  (id = useView.getState().selected ?? undefined) => {
    if (id) act(id)
  }

/** The selection passes to the layer that takes the removed one's place. */
function removeAndReselect(id: DatasetId): void {
  const { layers } = useDocument.getState()
  const index = layers.findIndex((layer) => layer.id === id)
  removeLayer(id)
  if (useView.getState().selected === id) selectLayer((layers[index + 1] ?? layers[index - 1])?.id ?? null)
}

/** Undoes or redoes, and selects a layer that comes back. */
export function stepThroughHistory(direction: 'past' | 'future'): void {
  const before = new Set(useDocument.getState().layers.map(({ id }) => id))
  stepInto(direction)
  const { layers } = useDocument.getState()
  const { selected } = useView.getState()
  const next = layers.find(({ id }) => !before.has(id)) ?? findLayer(selected) ?? layers.at(0)
  if (next?.id !== selected) selectLayer(next?.id ?? null)
}

function isTyping(): boolean {
  return document.activeElement?.matches(':read-write') ?? false
}

function askToDelete(): void {
  const { id, name } = useProject.getState()
  if (id) askAboutProject({ id, name })
}

/** What buttons, native menus and shortcuts all run. */
export const COMMANDS: Record<MenuCommand, Command> = {
  open: { key: 'o', run: () => void openAnyFiles(host.chooseFiles()) },
  export: { key: 'e', run: onLayer((id) => useDialogs.setState({ exporting: id })) },
  'zoom-to-layer': { run: onLayer(zoomToLayer) },
  'remove-layer': { run: onLayer(removeAndReselect) },
  undo: { run: () => stepThroughHistory('past') },
  redo: { run: () => stepThroughHistory('future') },
  'new-project': { run: () => askAboutProject('new') },
  'open-project': { run: () => askAboutProject('open') },
  'rename-project': { run: () => askAboutProject('rename') },
  'duplicate-project': { run: () => void duplicateProject() },
  'export-project': { run: () => void exportProject() },
  'delete-project': { run: askToDelete },
}

export function listenForCommands(): void {
  const runUnlessModal = (command: Command): void => {
    if (useProject.getState().id && !document.querySelector('.dialog')) command.run()
  }
  host.onMenuCommand((name) => {
    // Nothing else reaches a text field's own history.
    if ((name === 'undo' || name === 'redo') && isTyping()) document.execCommand(name)
    else runUnlessModal(COMMANDS[name])
  })
  host.onClosing(flush, () => useProject.getState().edited)
  addEventListener('pointerdown', endGesture, { capture: true })
  addEventListener('keyup', endGesture, { capture: true })
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase()
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key) || isTyping()) return
    event.preventDefault()
    runUnlessModal(key === 'y' || event.shiftKey ? COMMANDS.redo : COMMANDS.undo)
  })
  host.onOpenFiles((files) => void openAnyFiles(files))
  if (host.kind !== 'browser') return
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return
    const command = Object.values(COMMANDS).find(({ key }) => key === event.key.toLowerCase())
    if (!command) return
    event.preventDefault()
    runUnlessModal(command)
  })
}
