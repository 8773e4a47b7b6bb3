import type { CallOptions } from '../../shared/engine/client'
import type { ExportTarget, ReplyOf } from '../../shared/engine/protocol'
import { withoutExtension } from '../../shared/formats/file-name'
import type { WriteOptions } from '../../shared/formats/format'
import type { Subset } from '../../shared/vector/subset'
import { engine } from '../engine/engine'
import { host } from '../host'
import { runJob } from '../jobs/jobs'
import { reportError } from '../jobs/notices'
import { showBelow } from '../state/tabs'
import { commandLinesFor, exportCommandLines, operationNamed } from './command-lines'
import type { Layer, OperationOrigin } from './layer'

type Written = ReplyOf<'export'> & { command?: string }

/** Asks where to save, then writes there as a job. */
export async function exportAsJob(
  title: string,
  suggestedName: string,
  write: (target: ExportTarget, options: CallOptions) => Promise<Written>,
): Promise<void> {
  const target = await host
    .chooseExportTarget(suggestedName)
    .catch((error: unknown) => reportError(`${suggestedName} could not be saved`, error))
  if (!target) return
  await runJob(title, async (options) => {
    const { files, warnings, command } = await write(target, options)
    host.deliver(files)
    return { outcome: `Wrote ${target.name}`, warnings, command }
  })
}

export function exportLayer(
  layer: Layer,
  suggestedName: string,
  options: WriteOptions,
  subset?: Subset,
): Promise<void> {
  return exportAsJob(`Export ${layer.name}`, suggestedName, async (target, callOptions) => {
    showBelow('Jobs')
    await engine.restore(layer)
    const written = await engine.call('export', { id: layer.id, target, options, subset }, callOptions)
    return { ...written, command: 'grid' in layer.summary ? exportCommand(layer, target.name, options) : undefined }
  })
}

/** Runs an operation straight into a file, and adds no layer. */
export function exportResult(origin: OperationOrigin, suggestedName: string): Promise<void> {
  return exportAsJob(operationNamed(origin.operation).title, suggestedName, async (target, callOptions) => {
    const id = crypto.randomUUID()
    try {
      const made = await engine.run({ id, name: withoutExtension(suggestedName), origin }, callOptions)
      const written = await engine.call('export', { id, target, options: {} }, callOptions)
      const warnings = [...made.warnings, ...written.warnings]
      return { ...written, warnings, command: commandLinesFor(origin, target.name) }
    } finally {
      engine.release(id)
    }
  })
}

/** The command line has no flag for a style, and draws with the default one. */
export function exportCommand(layer: Layer, fileName: string, options: WriteOptions): string {
  return exportCommandLines(layer, fileName, { ...options, style: undefined })
}
