import type { DatasetId } from '../../shared/engine/protocol'
import { engine } from '../engine/engine'
import { runJob } from '../jobs/jobs'
import { showBelow } from '../state/tabs'
import { selectLayer } from '../state/view'
import { describeContents } from '../text/describe-layer'
import { commandLinesFor, fileOf, operationNamed } from './command-lines'
import { addLayer } from './document'
import type { OperationOrigin, Recipe } from './layer'

/** Kept for charts, for as long as a document or its history has the table. */
const tableReports = new WeakMap<OperationOrigin, object>()

/** The report that came with a table. A project does not store it, so it may have to be made again. */
export async function reportOf(table: Recipe & { origin: OperationOrigin }, signal: AbortSignal): Promise<object> {
  const report = tableReports.get(table.origin) ?? (await engine.run(table, { signal })).report
  tableReports.set(table.origin, report)
  return report
}

/** Runs an operation as a job. Its output, if it has one, becomes the selected layer. */
export function runTool(origin: OperationOrigin, name: string, id: DatasetId = crypto.randomUUID()): Promise<void> {
  const operation = operationNamed(origin.operation)
  const recipe = { id, name, origin }
  const inputNames = Object.values(origin.inputs).map((input) => input.name)
  return runJob(`${operation.title} ${inputNames.join(', ')}`, async (options) => {
    const { output, report, warnings } = await engine.run(recipe, options)
    if (output?.summary.kind === 'table') tableReports.set(origin, report)
    if (output) {
      addLayer(recipe, { ...output, warnings: [...new Set([...warnings, ...output.warnings])] })
      selectLayer(id)
      if (output.summary.kind === 'table' && warnings.length === 0) showBelow('Table')
    }
    return {
      outcome: output ? describeContents(output.summary) : operation.describe(report).join('\n'),
      warnings,
      command: commandLinesFor(origin, output ? fileOf(recipe) : undefined),
    }
  })
}
