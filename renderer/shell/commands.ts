import type { DatasetId } from '../../shared/engine/protocol'
import { host } from '../host'
import { findLayer, removeLayer, stepInto, useDocument } from '../project/document'
import { useHistory } from '../project/history'
import { tutorialFiles } from '../project/sample'
import { useDialogs } from '../state/dialogs'
import { selectLayer, useView, zoomToLayer } from '../state/view'
import { useProject } from '../storage/autosave'
import { duplicateProject, exportProject } from '../storage/projects'
import type { CommandId, WorkspaceId } from './command-names'
import { openAnyFiles } from './open-any-files'
import { useExportAction } from './own-export'
import { askAboutProject } from './project-question'

interface Command {
  /** Acts on the given layer, or else on the selected one. */
  run: (id?: DatasetId) => void
  /** Whether it has anything to act on. Absent if it always has. */
  applies?: () => boolean
}

/** Only the Map workspace shows which layer is selected. */
function layerInView(): DatasetId | null {
  const { workspace, selected } = useView.getState()
  return workspace === 'map' ? selected : null
}

const onLayer = (act: (id: DatasetId) => void): Required<Command> => ({
  run(id = layerInView() ?? undefined) {
    if (id) act(id)
  },
  applies: () => layerInView() !== null,
})

const showWorkspace = (workspace: WorkspaceId): Command => ({ run: () => useView.setState({ workspace }) })

/** The selection passes to the layer that takes the removed one's place. */
function removeAndReselect(id: DatasetId): void {
  const { layers } = useDocument.getState()
  const index = layers.findIndex((layer) => layer.id === id)
  removeLayer(id)
  if (useView.getState().selected === id) selectLayer((layers[index + 1] ?? layers[index - 1])?.id ?? null)
}

/** Undoes or redoes, and selects a layer that comes back. */
const throughHistory = (direction: 'past' | 'future'): Command => ({
  run() {
    const before = new Set(useDocument.getState().layers.map(({ id }) => id))
    stepInto(direction)
    const { layers } = useDocument.getState()
    const { selected } = useView.getState()
    const next = layers.find(({ id }) => !before.has(id)) ?? findLayer(selected) ?? layers.at(0)
    if (next?.id !== selected) selectLayer(next?.id ?? null)
  },
  applies: () => useHistory.getState()[direction].length > 0,
})

function askToDelete(): void {
  const { id, name } = useProject.getState()
  if (id) askAboutProject({ id, name })
}

const EXPORT_LAYER = onLayer((id) => useDialogs.setState({ exporting: id }))

/** What buttons, native menus, shortcuts and the palette all run. */
export const COMMANDS: Record<CommandId, Command> = {
  open: { run: () => void openAnyFiles(host.chooseFiles()) },
  'open-samples': { run: () => void openAnyFiles(tutorialFiles()) },
  export: {
    run: (id) => (useExportAction.getState().run ?? EXPORT_LAYER.run)(id),
    applies: () => useExportAction.getState().run !== null || EXPORT_LAYER.applies(),
  },
  'export-map': {
    run() {
      useView.setState({ workspace: 'map' })
      useDialogs.setState({ open: 'map-picture' })
    },
  },
  undo: throughHistory('past'),
  redo: throughHistory('future'),
  'zoom-to-layer': onLayer(zoomToLayer),
  'remove-layer': onLayer(removeAndReselect),
  'new-project': { run: () => askAboutProject('new') },
  'open-project': { run: () => askAboutProject('open') },
  'rename-project': { run: () => askAboutProject('rename') },
  'duplicate-project': { run: () => void duplicateProject() },
  'export-project': { run: () => void exportProject() },
  'delete-project': { run: askToDelete },
  'show-map': showWorkspace('map'),
  'show-compare': showWorkspace('compare'),
  'show-projection': showWorkspace('projection'),
  'show-particles': showWorkspace('particles'),
  palette: { run: () => useDialogs.setState({ open: 'palette' }) },
  shortcuts: { run: () => useDialogs.setState({ open: 'shortcuts' }) },
}
