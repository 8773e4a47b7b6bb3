import type { RawSettings } from '../../shared/operations/parameter'
import { engine } from '../engine/engine'
import { host } from '../host'
import { runJob } from '../jobs/jobs'
import { reportError } from '../jobs/notices'
import { commandLinesFor } from '../project/command-lines'
import { changeLayer, findLayer } from '../project/document'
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
  await runTool(originOf(run, settings), name, id)
  const layer = findLayer(id)
  if (!layer) return
  if (layer.summary.kind === 'region') changeLayer(id, { style: { ...layer.style, palette: 'viridis' } })
  zoomToLayer(id)
  if (useView.getState().workspace === 'particles') useView.setState({ workspace: 'map' })
}

export async function exportRun(run: Run, settings: RawSettings, suggestedName: string): Promise<void> {
  usePlayback.setState({ playing: false })
  const target = await host
    .chooseExportTarget(suggestedName)
    .catch((error: unknown) => reportError(`${suggestedName} could not be saved`, error))
  if (!target) return
  showBelow('Jobs')
  const origin = originOf(run, settings)
  const id = crypto.randomUUID()
  await runJob(`Export ${target.name}`, async (options) => {
    try {
      const made = await engine.run({ id, name: 'particles', origin }, options)
      const { files, warnings } = await engine.call('export', { id, target, options: {} }, options)
      host.deliver(files)
      const command = commandLinesFor(origin, target.name)
      return { outcome: `Wrote ${target.name}`, warnings: [...made.warnings, ...warnings], command }
    } finally {
      engine.release(id)
    }
  })
}
