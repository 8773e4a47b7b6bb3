import type { DatasetId } from '../../shared/engine/protocol'
import { ANALYSIS_OPERATIONS } from '../../shared/operations/analysis/operations'
import { transform } from '../../shared/operations/projection/lockstep-tools'
import { engine } from '../engine/engine'
import { runJob } from '../jobs/jobs'
import { showBelow } from '../state/tabs'
import { selectLayer } from '../state/view'
import { describeContents } from '../text/describe-layer'
import { commandLinesFor, fileOf, operationNamed } from './command-lines'
import { addLayer, useDocument } from './document'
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
export function runTool(
  origin: OperationOrigin,
  name: string,
  { id = crypto.randomUUID(), color }: { id?: DatasetId; color?: string } = {},
): Promise<void> {
  const operation = operationNamed(origin.operation)
  const recipe = { id, name, origin }
  const inputNames = Object.values(origin.inputs).map((input) => input.name)
  return runJob(`${operation.title} ${inputNames.join(', ')}`, async (options) => {
    const { output, report, warnings } = await engine.run(recipe, options)
    if (output?.summary.kind === 'table') tableReports.set(origin, report)
    if (output) {
      addLayer(recipe, { ...output, warnings: [...new Set([...warnings, ...output.warnings])] }, color)
      if (output.summary.kind === 'region' && (operation === transform || ANALYSIS_OPERATIONS.includes(operation)))
        hideSources(origin)
      selectLayer(id)
      if ('fields' in output.summary && warnings.length === 0) showBelow('Table')
    }
    return {
      outcome: output ? describeContents(output.summary) : operation.describe(report).join('\n'),
      warnings,
      command: commandLinesFor(origin, output ? fileOf(recipe) : undefined),
    }
  })
}

/**
 * A tree that is cut from another has its colours, and could not be seen on top of it. This follows `addLayer` at
 * once and records no step, so that one undo takes back both.
 */
function hideSources(origin: OperationOrigin): void {
  const idsOf = (recipe: Recipe): DatasetId[] => [
    recipe.id,
    ...(recipe.origin.type === 'operation' ? Object.values(recipe.origin.inputs).flatMap(idsOf) : []),
  ]
  const hidden = new Set(Object.values(origin.inputs).flatMap(idsOf))
  useDocument.setState(({ layers }) => ({
    layers: layers.map((layer) => (layer.visible && hidden.has(layer.id) ? { ...layer, visible: false } : layer)),
  }))
}
