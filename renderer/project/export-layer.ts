import type { ExportTarget } from '../../shared/engine/protocol'
import type { WriteOptions } from '../../shared/formats/format'
import type { Subset } from '../../shared/vector/subset'
import { engine } from '../engine/engine'
import { host } from '../host'
import { runJob } from '../jobs/jobs'
import { reportError } from '../jobs/notices'
import { commandLinesFor, exportCommandLines, operationNamed } from './command-lines'
import type { Layer, OperationOrigin } from './layer'

async function chooseTarget(suggestedName: string): Promise<ExportTarget | null> {
  try {
    return await host.chooseExportTarget(suggestedName)
  } catch (error) {
    reportError(`${suggestedName} could not be saved`, error)
    return null
  }
}

export async function exportLayer(
  layer: Layer,
  suggestedName: string,
  options: WriteOptions,
  subset?: Subset,
): Promise<void> {
  const target = await chooseTarget(suggestedName)
  if (!target) return
  await runJob(`Export ${layer.name}`, async (callOptions) => {
    await engine.restore(layer)
    const { files, warnings } = await engine.call('export', { id: layer.id, target, options, subset }, callOptions)
    host.deliver(files)
    return {
      outcome: `Wrote ${target.name}`,
      warnings,
      command: 'grid' in layer.summary ? exportCommand(layer, target.name, options) : undefined,
    }
  })
}

/** Runs an operation straight into a file, and adds no layer. */
export async function exportResult(origin: OperationOrigin, suggestedName: string): Promise<void> {
  const target = await chooseTarget(suggestedName)
  if (!target) return
  const id = crypto.randomUUID()
  await runJob(operationNamed(origin.operation).title, async (callOptions) => {
    try {
      const { warnings } = await engine.run({ id, name: suggestedName, origin }, callOptions)
      host.deliver((await engine.call('export', { id, target, options: {} }, callOptions)).files)
      return { outcome: `Wrote ${target.name}`, warnings, command: commandLinesFor(origin, target.name) }
    } finally {
      engine.release(id)
    }
  })
}

/** The command line has no flag for a style, and draws with the default one. */
export function exportCommand(layer: Layer, fileName: string, options: WriteOptions): string {
  return exportCommandLines(layer, fileName, { ...options, style: undefined })
}
