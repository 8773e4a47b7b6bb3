import { create } from 'zustand'
import type { DatasetId, Frame } from '../../shared/engine/protocol'
import { boxOf, EARTH, frameFor, type Camera, type WorldBox } from '../map/frame'
import { findLayer, useDocument } from '../project/document'
import type { Layer } from '../project/layer'
import { WORKSPACE_IDS, type WorkspaceId } from '../shell/command-names'

/** Where the user is looking. None of it is an edit. */
export interface View {
  workspace: WorkspaceId
  selected: DatasetId | null
  frame: Frame
  /** Where the map last came to rest. */
  camera: Camera | null
  /** A box that the map has yet to fit into view. */
  focus: WorldBox | null
}

export const useView = create<View>(() => ({
  workspace: 'map',
  selected: null,
  frame: EARTH,
  camera: null,
  focus: null,
}))

export function useSelectedLayer(): Layer | undefined {
  const selected = useView((view) => view.selected)
  return useDocument(({ layers }) => layers.find(({ id }) => id === selected))
}

/** The map follows the selection between the earth and the plane, and otherwise stays where it is. */
export function selectLayer(id: DatasetId | null): void {
  const layer = findLayer(id)
  const { frame } = useView.getState()
  if (!layer) useView.setState({ selected: null, frame: EARTH })
  else if (frameFor(layer, frame) === frame) useView.setState({ selected: id })
  else zoomToLayer(layer.id)
}

export function zoomToLayer(id: DatasetId): void {
  const layer = findLayer(id)
  if (!layer) return
  const frame = frameFor(layer, useView.getState().frame)
  useView.setState({ selected: id, frame, focus: boxOf(layer, frame) })
}

type StoredView = Omit<View, 'focus'>

export function storedView(): StoredView {
  const { workspace, selected, frame, camera } = useView.getState()
  return { workspace, selected, frame, camera }
}

const areNumbers = (list: unknown, count: number): boolean =>
  Array.isArray(list) && list.length === count && list.every(Number.isFinite)

/** Takes whatever is valid of a stored view, which is never worth refusing a project for. */
export function restoreView(stored: unknown): void {
  const { workspace, selected = null, frame, camera } = Object(stored) as Partial<StoredView>
  useView.setState({
    workspace: WORKSPACE_IDS.find((id) => id === workspace) ?? 'map',
    selected: findLayer(selected)?.id ?? null,
    frame: frame?.type === 'plane' && areNumbers(frame.extent, 4) ? frame : EARTH,
    camera: camera && areNumbers(camera.center, 2) && Number.isFinite(camera.zoom) ? camera : null,
    focus: null,
  })
}
