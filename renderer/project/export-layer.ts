import type { WriteOptions } from '../../shared/formats/format'
import { engine } from '../engine/engine'
import { host } from '../host'
import { runJob } from '../jobs/jobs'
import { reportError } from '../jobs/notices'
import { exportCommandLines } from './command-lines'
import type { Layer } from './layer'

export async function exportLayer(layer: Layer, suggestedName: string, options: WriteOptions): Promise<void> {
  const target = await host
    .chooseExportTarget(suggestedName)
    .catch((error: unknown) => reportError(`${suggestedName} could not be saved`, error))
  if (!target) return
  await runJob(`Export ${layer.name}`, async (callOptions) => {
    await engine.restore(layer)
    const { files, warnings } = await engine.call('export', { id: layer.id, target, options }, callOptions)
    host.deliver(files)
    return {
      outcome: `Wrote ${target.name}`,
      warnings,
      command: layer.summary.kind === 'region' ? exportCommand(layer, target.name, options) : undefined,
    }
  })
}

/** The command line has no flag for a style, and draws with the default one. */
export function exportCommand(layer: Layer, fileName: string, options: WriteOptions): string {
  return exportCommandLines(layer, fileName, { ...options, style: undefined })
}
