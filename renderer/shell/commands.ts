import type { DatasetId } from '../../shared/engine/protocol'
import { host } from '../host'
import type { MenuCommand } from '../host/host'
import { removeLayer, useDocument } from '../project/document'
import { openFiles } from '../project/open-files'
import { useDialogs } from '../state/dialogs'
import { selectLayer, useView, zoomToLayer } from '../state/view'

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

/** What buttons, native menus and shortcuts all run. */
export const COMMANDS: Record<MenuCommand, Command> = {
  open: { key: 'o', run: () => void openFiles(host.chooseFiles()) },
  export: { key: 'e', run: onLayer((id) => useDialogs.setState({ exporting: id })) },
  'zoom-to-layer': { run: onLayer(zoomToLayer) },
  'remove-layer': { run: onLayer(removeAndReselect) },
}

export function listenForCommands(): void {
  const runUnlessModal = (command: Command): void => {
    const { exporting, layerQuestions } = useDialogs.getState()
    if (!exporting && layerQuestions.length === 0) command.run()
  }
  host.onMenuCommand((name) => runUnlessModal(COMMANDS[name]))
  host.onOpenFiles((files) => void openFiles(files))
  if (host.kind !== 'browser') return
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return
    const command = Object.values(COMMANDS).find(({ key }) => key === event.key.toLowerCase())
    if (!command) return
    event.preventDefault()
    runUnlessModal(command)
  })
}
