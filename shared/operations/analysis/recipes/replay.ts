import type { Dataset } from '../../../datasets/dataset'
import { renamed } from '../../../datasets/summary'
import { CancelledError, DataError, UserError } from '../../../jobs/errors'
import type { Job } from '../../../jobs/job'
import { runOperation, type Outcome } from '../../operation'
import type { CheckedRecipe } from './parse-recipe'

/** Runs the steps in order, and gives the outcome of the last. Each result has its step's name. */
export async function replay(
  { steps }: CheckedRecipe,
  inputs: ReadonlyMap<string, Dataset>,
  job: Job,
  onResult: (result: Dataset) => Promise<void>,
): Promise<Outcome> {
  const datasets = new Map(inputs)
  let outcome: Outcome = { report: {} }
  for (const [index, { name, operation, inputs: sources, settings }] of steps.entries()) {
    const given = Object.entries(sources).map(([key, source]) => [key, datasets.get(source)] as const)
    const { output, report } = await runOperation(operation, Object.fromEntries(given), settings, job).catch(
      (error: unknown) => {
        if (!(error instanceof UserError) || error instanceof CancelledError) throw error
        throw new DataError(`Step ${index + 1} (${operation.name}): ${error.message}`)
      },
    )
    outcome = { output: output && renamed(output, name), report }
    if (outcome.output) {
      datasets.set(name, outcome.output)
      await onResult(outcome.output)
    }
    // A tree can take gigabytes, so each is let go after its last use.
    const needed = new Set(steps.slice(index + 1).flatMap((later) => Object.values(later.inputs)))
    for (const held of datasets.keys()) if (!needed.has(held)) datasets.delete(held)
  }
  return outcome
}
