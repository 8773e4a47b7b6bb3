import type { DatasetId } from '../../shared/engine/protocol'
import { engine } from '../engine/engine'
import { runJob } from '../jobs/jobs'
import { selectLayer } from '../state/view'
import { describeContents } from '../text/describe-layer'
import { commandLinesFor, fileOf, operationNamed } from './command-lines'
import { addLayer } from './document'
import type { OperationOrigin } from './layer'

/** Runs an operation as a job. Its output, if it has one, becomes the selected layer. */
export function runTool(origin: OperationOrigin, name: string, id: DatasetId = crypto.randomUUID()): Promise<void> {
  const operation = operationNamed(origin.operation)
  const recipe = { id, name, origin }
  const inputNames = Object.values(origin.inputs).map((input) => input.name)
  return runJob(`${operation.title} ${inputNames.join(', ')}`, async (options) => {
    const { output, report, warnings } = await engine.run(recipe, options)
    if (output) {
      addLayer(recipe, { ...output, warnings: [...new Set([...warnings, ...output.warnings])] })
      selectLayer(id)
    }
    return {
      outcome: output ? describeContents(output.summary) : operation.describe(report).join('\n'),
      warnings,
      command: commandLinesFor(origin, output ? fileOf(recipe) : undefined),
    }
  })
}
