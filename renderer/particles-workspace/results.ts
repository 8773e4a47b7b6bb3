import type { RawSettings } from '../../shared/operations/parameter'
import { changeLayer, findLayer } from '../project/document'
import { exportResult } from '../project/export-layer'
import { runTool } from '../project/run-tool'
import { showBelow } from '../state/tabs'
import { useView, zoomToLayer } from '../state/view'
import { usePlayback } from './playback'
import { originOf, type Run } from './run'

/** Makes a layer of a frame, by a recipe that runs up to it, and shows it on the map. */
export async function addToMap(run: Run, settings: RawSettings, name: string): Promise<void> {
  usePlayback.setState({ playing: false })
  showBelow('Jobs')
  const id = crypto.randomUUID()
  await runTool(originOf(run, settings), name, { id })
  const layer = findLayer(id)
  if (!layer) return
  if (layer.summary.kind === 'region') changeLayer(id, { style: { ...layer.style, palette: 'viridis' } })
  zoomToLayer(id)
  if (useView.getState().workspace === 'particles') useView.setState({ workspace: 'map' })
}

export function exportRun(run: Run, settings: RawSettings, suggestedName: string): Promise<void> {
  usePlayback.setState({ playing: false })
  showBelow('Jobs')
  return exportResult(originOf(run, settings), suggestedName)
}
